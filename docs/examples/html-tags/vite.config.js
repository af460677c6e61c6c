import { defineConfig } from 'vite'

/** @returns {import('vite').Plugin} */
function openingHours() {
  return {
    name: 'opening-hours',
    transformIndexHtml: {
      order: 'pre',
      handler(html) {
        return {
          html: html.replace('<!-- shop -->', '<h2>Corner Bakery</h2>'),
          tags: [
            {
              tag: 'script',
              attrs: { type: 'module', src: '/src/hours.js' },
              injectTo: 'body',
            },
          ],
        }
      },
    },
  }
}

export default defineConfig({ base: '/shop/', plugins: [openingHours()] })
