const stamp = {
  name: 'stamp',
  transform(code, id) {
    if (!id.endsWith('/src/main.js')) return
    return { code: code.replace('BAKED_AT', '06:00 AM'), map: null }
  },
}

export default { plugins: [stamp] }
