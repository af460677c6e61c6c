import { loadEnv } from 'vite'
import { probes } from './probes.js'

async function report() {
  const lines = [`env: ${JSON.stringify(loadEnv('development', process.cwd()))}`]
  for (const [name, probe] of Object.entries(probes)) {
    const result = await Promise.resolve()
      .then(probe)
      .catch((error) => ({ code: error.code, syscall: error.syscall, message: error.message }))
    lines.push(`${name}: ${JSON.stringify(result)}`)
  }
  return lines.join('\n').replaceAll(process.cwd(), '<root>')
}

export default {
  plugins: [
    {
      name: 'report',
      resolveId: (id) => (id === 'virtual:report' ? '\0report' : null),
      load: async (id) =>
        id === '\0report' ? `export default ${JSON.stringify(await report())}` : null,
    },
  ],
}
