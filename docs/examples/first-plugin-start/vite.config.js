import { defineConfig } from 'vite'
import devBadge from './dev-badge.js'

export default defineConfig({
  plugins: [devBadge()],
})
