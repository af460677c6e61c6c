import { createFilter } from 'vite'

const pattern = /stamps/
const accepts = createFilter(pattern)
const stamp = (code, name) => ({ code: `${code}\nstamps.push('${name}')`, map: null })

export default {
  plugins: [
    {
      name: 'stamps',
      resolveId: (id) => (id === 'virtual:stamps' ? '\0' + id : null),
      load: (id) => (id === '\0virtual:stamps' ? 'export const stamps = []' : null),
    },
    {
      name: 'with-create-filter',
      transform: (code, id) => (accepts(id) ? stamp(code, 'createFilter') : null),
    },
    {
      name: 'with-hook-filter',
      transform: { filter: { id: pattern }, handler: (code) => stamp(code, 'hook filter') },
    },
  ],
}
