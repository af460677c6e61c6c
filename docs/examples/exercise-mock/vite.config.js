import { resolve } from 'node:path'
import { defineConfig, normalizePath } from 'vite'

const mock = normalizePath(resolve(import.meta.dirname, 'src/user.mock.js'))

function mockUser() {
  return {
    name: 'mock-user',
    resolveId(source) {
      if (source === './user.js') return mock
    },
  }
}

export default defineConfig({ plugins: [mockUser()] })
