import assert from 'node:assert'
import { resolve } from 'node:path'
import { build, createServer } from 'vite'
import { answer } from './answer.js'

const config = () => ({
  root: resolve('fixture'),
  configFile: false,
  logLevel: 'silent',
  plugins: [answer()],
})

export const tests = {
  'Hooks called by hand'() {
    const plugin = answer()
    const code = plugin.load(plugin.resolveId('virtual:answer'))
    assert.ok(code.includes('42'))
  },

  async 'A real build'() {
    const [{ output }] = await build({
      ...config(),
      build: {
        write: false,
        lib: { entry: 'entry.js', formats: ['es'], fileName: 'entry' },
      },
    })
    assert.ok(output[0].code.includes('42'))
  },

  async 'A real dev server'() {
    const server = await createServer({
      ...config(),
      server: { middlewareMode: true, ws: false, watch: null },
    })
    try {
      const entry = await server.environments.ssr.runner.import('/entry.js')
      assert.strictEqual(entry.answer, 42)
    } finally {
      await server.close()
    }
  },
}
