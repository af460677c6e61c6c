// Mistake: relying on an emitted asset in dev, where nothing is emitted.
export default {
  plugins: [
    {
      name: 'notice',
      resolveId: (id) => (id === 'virtual:notice-url' ? '\0' + id : null),
      load(id) {
        if (id !== '\0virtual:notice-url') return
        const ref = this.emitFile({
          type: 'asset',
          name: 'notice.txt',
          source: 'closed on Sundays',
        })
        return `export default import.meta.ROLLUP_FILE_URL_${ref}`
      },
    },
  ],
}
