const offer = {
  name: 'offer',
  resolveId: {
    filter: { id: /^virtual:offer$/ },
    handler: (source) => '\0' + source,
  },
  load: {
    filter: { id: /^\0virtual:offer$/ },
    handler: () => `export default 'Two for one'`,
  },
}

export default { plugins: [offer] }
