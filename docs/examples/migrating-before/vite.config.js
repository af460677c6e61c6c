import { defineConfig } from 'vite'
import { hours } from './hours.js'

export default defineConfig({
  plugins: [hours()],
  future: 'warn',
})
