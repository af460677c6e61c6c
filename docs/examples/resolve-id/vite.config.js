import { defineConfig } from 'vite'

/**
 * Prefers `name.<variant>.js` to `name.js`, where there is one.
 * @returns {import('vite').Plugin}
 */
function variants(variant) {
  return {
    name: 'variants',
    enforce: 'pre',
    resolveId: {
      filter: { id: /^\.\.?\/.*\.js$/ },
      async handler(source, importer, options) {
        if (importer?.includes('/node_modules/')) return

        const candidate = source.replace(/\.js$/, `.${variant}.js`)
        const resolved = await this.resolve(candidate, importer, options)
        // A variant may import the file that it replaces.
        if (resolved && resolved.id !== importer) return resolved
      },
    },
  }
}

export default defineConfig({ plugins: [variants('winter')] })
