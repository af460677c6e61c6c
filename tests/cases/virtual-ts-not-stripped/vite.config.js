// Mistake: expecting the .ts ending of a \0 id to get the types removed.
export default {
  plugins: [
    {
      name: 'limits',
      resolveId: (id) => (id === 'virtual:limits' ? '\0virtual:limits.ts' : null),
      load: (id) => (id === '\0virtual:limits.ts' ? 'export const retries: number = 3' : null),
    },
  ],
}
