import { defineConfig } from 'vite'
import { notes } from './notes.js'

export default defineConfig({
  plugins: [notes()],
})
