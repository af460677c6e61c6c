import { defineConfig } from 'vite'
import release from './release.ts'

export default defineConfig({
  plugins: [release({ version: '2.1.0' })],
})
