import { defineConfig } from 'vite'
import { report } from './plugins/report'

const here: string = await Promise.resolve(import.meta.url)

export default defineConfig(async ({ command }) => ({
  plugins: [[false, Promise.resolve(report([command, here, __dirname]))]],
}))
