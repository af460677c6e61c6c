const code = 'export const trays: number = 12'

const trays = {
  name: 'trays',
  resolveId(source) {
    if (source === 'virtual:trays') return '\0virtual:trays.ts'
  },
  load(id) {
    if (id === '\0virtual:trays.ts') return code
  },
}

export default { plugins: [trays] }
