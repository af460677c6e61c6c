// The plugin under test. It has a bug.
export function answer() {
  return {
    name: 'answer',
    resolveId(source) {
      if (source === 'virtual:answer') return '\0virtual:answer.ts'
    },
    load(id) {
      if (id === '\0virtual:answer.ts') {
        return 'export const answer: number = 42'
      }
    },
  }
}
