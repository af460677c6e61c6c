// With no `type` in package.json, this is CommonJS.
const { join } = require('node:path')

module.exports = {
  resolve: { alias: { '~': join(__dirname, 'sheets') } },
  css: {
    devSourcemap: true,
    modules: { localsConvention: 'camelCaseOnly' },
    preprocessorOptions: { scss: { additionalData: (source) => source.replace('$gap', '3px') } },
  },
}
