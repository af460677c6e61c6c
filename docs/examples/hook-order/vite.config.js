import { defineConfig } from 'vite'

export default defineConfig({
  plugins: [
    sign('apple', { enforce: 'post' }),
    sign('banana'),
    sign('cherry'),
    sign('damson', { enforce: 'pre' }),
    sign('elder', { enforce: 'post', order: 'pre' }),
  ],
})

// Each plugin adds its name to the end of src/names.js.
function sign(name, { enforce, order } = {}) {
  return {
    name,
    enforce,
    transform: {
      order,
      filter: { id: /\/names\.js$/ },
      handler(code) {
        return { code: `${code}names.push('${name}')\n`, map: null }
      },
    },
  }
}
