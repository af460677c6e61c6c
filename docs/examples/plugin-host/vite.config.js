import { defineConfig } from 'vite'
import { blog, drafts } from './contributors.js'
import { menu } from './menu.js'

export default defineConfig({
  plugins: [blog(), menu(), drafts()],
})
