// Mistake: a tag injected at the default order is served as written, so its src needs the base.
export default {
  base: '/shop/',
  plugins: [
    {
      name: 'dev-badge',
      apply: 'serve',
      resolveId: (id) => (id === 'virtual:badge' ? '\0' + id : null),
      load: (id) => (id === '\0virtual:badge' ? `globalThis.devBadge = 'shown'` : null),
      transformIndexHtml: () => [
        { tag: 'script', attrs: { type: 'module', src: '/@id/__x00__virtual:badge' } },
      ],
    },
  ],
}
