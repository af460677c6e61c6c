import { createFilter, defineConfig } from 'vite'

const isWanted = createFilter('src/**/note.js*', 'src/vendor/**')

export default defineConfig({
  plugins: [
    sign('ending', { id: /note\.js$/ }),
    sign('any-query', { id: /note\.js(\?|$)/ }),
    sign('glob', {
      id: { include: '**/note.js', exclude: '**/vendor/**' },
    }),
    sign('by-code', { id: /note\.js/, code: '@sign' }),
    sign('function', { id: /note\.js/ }, isWanted),
  ],
})

// Each plugin adds its name to the modules that it accepts.
function sign(name, filter, accepts = (_id) => true) {
  return {
    name,
    transform: {
      filter,
      handler(code, id) {
        if (!accepts(id)) return
        return { code: `${code}names.push('${name}')\n`, map: null }
      },
    },
  }
}
