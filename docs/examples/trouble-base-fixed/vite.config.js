const bell = {
  name: 'bell',
  transformIndexHtml: {
    order: 'pre',
    handler: () => [
      { tag: 'script', attrs: { type: 'module', src: '/src/bell.js' } },
    ],
  },
}

export default { base: '/shop/', plugins: [bell] }
