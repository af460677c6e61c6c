import { defineConfig } from 'vite'

function modeTags() {
  let config
  return {
    name: 'mode-tags',
    configResolved(resolved) {
      config = resolved
    },
    transformIndexHtml() {
      const meta = {
        tag: 'meta',
        attrs: { name: 'mode', content: config.mode },
      }
      const banner = {
        tag: 'p',
        attrs: { id: 'banner' },
        children: 'This is the dev server',
        injectTo: 'body-prepend',
      }
      return config.command === 'serve' ? [meta, banner] : [meta]
    },
  }
}

export default defineConfig({ plugins: [modeTags()] })
