export default {
  plugins: [
    {
      name: 'counter',
      resolveId: (id) => (id === 'virtual:counter' ? '\0' + id : null),
      load: (id) => (id === '\0virtual:counter' ? 'export const state = {}' : null),
    },
  ],
}
