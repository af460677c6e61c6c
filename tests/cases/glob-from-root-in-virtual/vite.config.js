const code = `export default import.meta.glob('/src/steps/*.js', { eager: true, import: 'default' })`

export default {
  plugins: [
    {
      name: 'steps',
      resolveId: (id) => (id === 'virtual:steps' ? '\0' + id : null),
      load: (id) => (id === '\0virtual:steps' ? code : null),
    },
  ],
}
