import { defineConfig } from 'vite'
import stripComments from './strip-comments.js'

function release() {
  return {
    name: 'release',
    enforce: 'pre',
    transform: {
      filter: { id: /\/src\/main\.js$/ },
      handler(code) {
        return code.replace(`/* @release */ 'unknown'`, `'2.4.0'`)
      },
    },
  }
}

export default defineConfig({ plugins: [release(), stripComments()] })
