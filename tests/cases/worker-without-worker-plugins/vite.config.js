// Mistake: the plugin is missing from worker.plugins, which is what bundles workers.
export default {
  plugins: [
    {
      name: 'factor',
      resolveId: (id) => (id === 'virtual:factor' ? '\0' + id : null),
      load: (id) => (id === '\0virtual:factor' ? 'export default 6' : null),
    },
  ],
}
