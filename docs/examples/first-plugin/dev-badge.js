const style = `
  position: fixed; right: 1rem; bottom: 1rem; z-index: 9999;
  padding: 0.25rem 0.75rem; border-radius: 1rem;
  background: teal; color: white; font: 14px system-ui`

/** @returns {import('vite').Plugin} */
export default function devBadge({ label = 'Dev' } = {}) {
  return {
    name: 'dev-badge',
    apply: 'serve',
    transformIndexHtml() {
      return [
        { tag: 'div', attrs: { style }, children: label, injectTo: 'body' },
      ]
    },
  }
}
