export default function stripComments() {
  return {
    name: 'strip-comments',
    transform: {
      order: 'pre',
      filter: { id: /\/src\/main\.js$/ },
      handler: (code) => code.replace(/\/\*.*?\*\//g, ''),
    },
  }
}
