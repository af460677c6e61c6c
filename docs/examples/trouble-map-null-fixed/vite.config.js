import MagicString from 'magic-string'

const header = '// Corner Bakery\n// All rights reserved\n'

const banner = {
  name: 'banner',
  transform(code, id) {
    if (!id.endsWith('/src/main.js')) return
    const edited = new MagicString(code).prepend(header)
    return {
      code: edited.toString(),
      map: edited.generateMap({ hires: 'boundary' }),
    }
  },
}

export default { plugins: [banner] }
