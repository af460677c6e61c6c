import { readFileSync } from 'node:fs'

const resolvedId = '/generated/flour.js'

const flour = {
  name: 'flour',
  resolveId: (source) => (source === 'virtual:flour' ? resolvedId : null),
  load: (id) => (id === resolvedId ? `export default 'Wholemeal'` : null),
}

// Stands for any plugin that takes an id for a path.
const licences = {
  name: 'licences',
  transform(_code, id) {
    if (id.startsWith('\0') || !id.endsWith('.js')) return
    if (readFileSync(id, 'utf8').includes('@license')) console.log(id)
  },
}

export default { plugins: [flour, licences] }
