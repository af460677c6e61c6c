export default {
  plugins: [
    {
      name: 'start',
      resolveId: (id) => (id === 'virtual:start' ? '\0' + id : null),
      load: (id) => (id === '\0virtual:start' ? `import '/src/main.js'` : null),
    },
  ],
}
