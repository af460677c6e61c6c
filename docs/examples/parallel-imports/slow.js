/** For each group of ids, the most calls that were ever under way. */
export const peaks = {}

export function slow() {
  const running = {}
  return {
    name: 'slow',
    resolveId: {
      filter: { id: /^virtual:slow\// },
      async handler(source) {
        const group = source.split('/')[1]
        running[group] = (running[group] ?? 0) + 1
        peaks[group] = Math.max(peaks[group] ?? 0, running[group])
        await new Promise((resolve) => setTimeout(resolve, 200))
        running[group]--
        return '\0' + source
      },
    },
    load: {
      filter: { id: /^\0virtual:slow\// },
      handler: () => 'export {}',
    },
  }
}
