module.exports = { content: ['./main.js'], theme: { extend: { colors: { brand: '#123456' } } } }
