import { resolve } from 'node:path'
import { defineConfig, normalizePath } from 'vite'

const mock = normalizePath(resolve(import.meta.dirname, 'src/user.mock.js'))

function mockUser() {
  return {
    name: 'mock-user',
    apply: 'serve',
    enforce: 'pre',
    resolveId(source, importer) {
      if (source === './user.js' && importer !== mock) return mock
    },
  }
}

export default defineConfig({ plugins: [mockUser()] })
