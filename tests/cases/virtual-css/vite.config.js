const sheets = {
  'virtual:spacing.css': '#app { padding-left: 13px }',
  'virtual:print.css': '#app { padding-left: 99px }',
}

// The query stays on the resolved id so that Vite's CSS handling can see ?inline.
export default {
  plugins: [
    {
      name: 'sheets',
      resolveId: (id) => (id.split('?')[0] in sheets ? '\0' + id : null),
      load: (id) => (id.startsWith('\0') ? sheets[id.slice(1).split('?')[0]] : null),
    },
  ],
}
