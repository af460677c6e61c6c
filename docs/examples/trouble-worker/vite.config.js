const oven = () => ({
  name: 'oven',
  resolveId(source) {
    if (source === 'virtual:heat') return '\0virtual:heat'
  },
  load(id) {
    if (id === '\0virtual:heat') return 'export default 220'
  },
})

export default {
  plugins: [oven()],
}
