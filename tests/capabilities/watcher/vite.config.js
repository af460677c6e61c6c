import { readFileSync, rmSync, writeFileSync } from 'node:fs'
import { basename, resolve } from 'node:path'

const steps = [
  () => writeFileSync('word.txt', 'second'),
  () => writeFileSync('extra.txt', 'new'),
  () => rmSync('extra.txt'),
]
const seen = []

export default {
  plugins: [
    {
      name: 'word',
      resolveId: (id) => (id === 'virtual:word' ? '\0word' : null),
      load(id) {
        if (id !== '\0word') return
        this.addWatchFile(resolve('word.txt'))
        return `export default '${readFileSync('word.txt', 'utf8')}'`
      },
      configureServer({ ws }) {
        ws.on('step', () => (steps.length ? steps.shift()() : ws.send('done', seen)))
      },
      watchChange: (id, { event }) => void seen.push(`watchChange ${event} ${basename(id)}`),
      hotUpdate({ type, file }) {
        if (this.environment.name !== 'client') return
        seen.push(`hotUpdate ${type} ${basename(file)}`)
        if (type !== 'update') this.environment.hot.send('seen')
      },
    },
  ],
}
