import { transformWithOxc } from 'vite'

const code = 'export const trays: number = 12'

const trays = {
  name: 'trays',
  resolveId(source) {
    if (source === 'virtual:trays') return '\0virtual:trays.ts'
  },
  load(id) {
    if (id === '\0virtual:trays.ts')
      return transformWithOxc(code, 'trays.ts')
  },
}

export default { plugins: [trays] }
