import { defineConfig, loadEnv } from 'vite'

export default defineConfig(({ mode }) => {
  const found = [
    `process.env: ${process.env.VITE_FLAVOUR}`,
    `loadEnv: ${loadEnv(mode, process.cwd(), 'OVEN').OVEN}`,
  ]
  return {
    plugins: [
      {
        name: 'env-report',
        configResolved: ({ env }) => void found.push(`config.env: ${env.VITE_FLAVOUR}/${env.OVEN}`),
        resolveId: (id) => (id === 'virtual:env-report' ? '\0' + id : null),
        load(id) {
          if (id !== '\0virtual:env-report') return
          return `export default ${JSON.stringify(found.join('; '))} + '; module: ' + import.meta.env.VITE_FLAVOUR`
        },
      },
    ],
  }
})
