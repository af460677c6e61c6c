/**
 * A project with something for every panel: a virtual module, transforms placed by `enforce` and by
 * `order`, a plugin that only builds, overlapping hooks, a dynamic import and logs.
 */
export function panelProject(name = 'greeting') {
  return {
    'vite.config.js': `const stamp = (word) => (code, id) =>
  id.endsWith('/main.js') ? { code: code + '// ' + word + '\\n', map: null } : null

export default {
  plugins: [
    {
      name: 'provider',
      config: () => ({ define: { __ANSWER__: 42 } }),
      configureServer() {
        console.log('serving ${name}')
      },
      resolveId(source) {
        if (source === 'virtual:${name}') return '\\0virtual:${name}'
      },
      load(id) {
        if (id === '\\0virtual:${name}') return 'const text = "hello ${name}"\\nexport default text'
      },
    },
    {
      name: 'plain',
      transform: stamp('plain'),
      moduleParsed() {},
    },
    {
      name: 'late-but-first',
      enforce: 'post',
      transform: {
        order: 'pre',
        filter: { id: /main\\.js$/ },
        handler(code) {
          return { code: code + '// first\\n', map: null }
        },
      },
    },
    {
      name: 'early',
      enforce: 'pre',
      async resolveId(source) {
        if (source.startsWith('./part-')) await new Promise((done) => setTimeout(done, 30))
      },
      transform: stamp('early'),
    },
    {
      name: 'builder',
      apply: 'build',
      generateBundle() {
        this.emitFile({ type: 'asset', fileName: '${name}.txt', source: 'built ${name}' })
      },
    },
  ],
}
`,
    'index.html': `<!doctype html>
<html lang="en">
  <title>Panels</title>
  <p id="app">pending</p>
  <script type="module" src="/src/main.js"></script>
</html>
`,
    'src/main.js': `import text from 'virtual:${name}'
import a from './part-a.js'
import b from './part-b.js'

document.querySelector('#app').textContent = [text, a, b].join(' ')
console.log('page says ${name}')
window.later = () => import('./later.js')
`,
    'src/part-a.js': `export default 'a'\n`,
    'src/part-b.js': `export default 'b'\n`,
    'src/later.js': `export default 'later'\n`,
  }
}
