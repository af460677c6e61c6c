const header = '// Corner Bakery\n// All rights reserved\n'

const banner = {
  name: 'banner',
  transform(code, id) {
    if (!id.endsWith('/src/main.js')) return
    return { code: header + code, map: null }
  },
}

export default { plugins: [banner] }
