const stamp = {
  name: 'stamp',
  renderChunk(code) {
    return { code: code.replace('BAKED_AT', '06:00 AM'), map: null }
  },
}

export default { plugins: [stamp] }
