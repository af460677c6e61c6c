const { basename } = require('node:path')
const { defineConfig, version } = require('vite')
const { report } = require('./plugins/report.cjs')

module.exports = defineConfig({ plugins: [report(`${basename(__filename)} ${version}`)] })
