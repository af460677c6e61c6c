import { mkdirSync, writeFileSync } from 'node:fs'

// More files than fit in one small answer from the disk.
mkdirSync('items', { recursive: true })
for (let index = 0; index < 300; index++)
  writeFileSync(`items/a-long-name-for-item-${index}.js`, 'export default 1')

export default {
  build: {
    sourcemap: true,
    assetsInlineLimit: 0,
    rolldownOptions: { input: ['index.html', 'second/index.html'] },
  },
  worker: { format: 'es' },
  resolve: { alias: { '@': '/styles' } },
}
