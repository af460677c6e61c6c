// The id ends in .json and load returns plain JSON, as a file on disk would hold.
export default {
  plugins: [
    {
      name: 'menu',
      resolveId: (id) => (id === 'virtual:menu.json' ? '\0' + id : null),
      load: (id) =>
        id === '\0virtual:menu.json' ? JSON.stringify({ soup: 'leek', price: 4 }) : null,
    },
  ],
}
