import { type LinkedProject, virtualConfig } from '../support/sandbox.ts'

export const CONFIG = 'vite.config.js'
export const LEAF = 'src/leaf.js'

export const configSaying = (word: string): string => virtualConfig('word', word)
export const leafSaying = (word: string): string => `export default '${word}'\n`

// The page reports the moment itself, so that no polling is part of a measurement.
const MAIN = `import word from 'virtual:word'
import leaf from './leaf.js'
import './tree/0.js'

function show(text) {
  document.querySelector('#app').textContent = text
  console.log('shown', text, performance.timeOrigin + performance.now())
}
show(word + '+' + leaf)
import.meta.hot?.accept('./leaf.js', (next) => show(word + '+' + next.default))
`

/** One plugin, one virtual module, and `moduleCount` files that import each other as a tree. */
export function benchProject(word: string, moduleCount = 1): LinkedProject {
  const files: Record<string, string> = {
    'package.json': '{ "type": "module" }\n',
    'index.html': '<p id="app"></p><script type="module" src="/src/main.js"></script>\n',
    'src/main.js': MAIN,
    [CONFIG]: configSaying(word),
    [LEAF]: leafSaying('leaf'),
  }
  for (let index = 0; index < moduleCount; index++) {
    const children = Array.from({ length: 10 }, (_, child) => index * 10 + child + 1)
    const imports = children.filter((id) => id < moduleCount).map((id) => `import './${id}.js'\n`)
    files[`src/tree/${index}.js`] = `${imports.join('')}globalThis.last = ${index}\n`
  }
  return { files }
}
