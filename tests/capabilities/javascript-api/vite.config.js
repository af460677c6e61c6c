import { probes } from './probes.js'

const lines = []
for (const [name, probe] of Object.entries(probes)) {
  lines.push(`${name}: ${JSON.stringify(await probe())}`)
}

export default {
  plugins: [
    {
      name: 'report',
      resolveId: (id) => (id === 'virtual:report' ? '\0report' : null),
      load: (id) =>
        id === '\0report' ? `export default ${JSON.stringify(lines.join('\n'))}` : null,
    },
  ],
}
