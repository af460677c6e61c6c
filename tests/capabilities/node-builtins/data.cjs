module.exports = { name: require('node:path').basename(__filename) }
