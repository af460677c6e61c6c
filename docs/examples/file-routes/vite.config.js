import { defineConfig } from 'vite'
import { fileRoutes } from './file-routes.js'

export default defineConfig({ plugins: [fileRoutes()] })
