// A virtual module has no folder. While its id holds no slash, './' starts from the project root.
export default {
  plugins: [
    {
      name: 'palette',
      resolveId: (id) => (id === 'virtual:palette' ? '\0' + id : null),
      load: (id) =>
        id === '\0virtual:palette' ? `export { accent } from './src/colours.js'` : null,
    },
  ],
}
