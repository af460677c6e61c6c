import { appendFileSync, cpSync, mkdtempSync, realpathSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { build, createServer, preview } from 'vite'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { findExample } from '../../.vitepress/examples/catalog.ts'
import { recordProject } from '../../playground/engines/node/record.ts'
import { isReaders } from '../../playground/trace/queries/call-index.ts'
import { createTrace } from '../../playground/trace/trace.ts'
import { readReference } from './entries.ts'

const hooks = readReference('hooks').entries
const members = readReference('context').entries

function listed(entries, mode, ...values) {
  return new Set(entries.filter((entry) => values.includes(entry[mode])).map((entry) => entry.name))
}

async function recordedHooks(example, mode) {
  const trace = createTrace(await recordProject({ files: findExample(example).files, mode }))
  const called = new Set(
    trace.calls.filter((call) => isReaders(trace, call)).map((call) => call.hook),
  )
  return hooks.map((hook) => hook.name).filter((name) => called.has(name))
}

describe('the Dev and Build columns of the hooks page', () => {
  test('match the recordings of a plugin with every hook', async () => {
    const config = findExample('every-hook').files['vite.config.js']
    for (const { name, example } of hooks) {
      if (example === 'every-hook') expect(config).toMatch(new RegExp(`\\b${name}[(:]`))
    }
    expect(new Set(await recordedHooks('every-hook', 'dev'))).toEqual(listed(hooks, 'dev', 'yes'))
    // A recording ends while the preview server is still up.
    const inBuild = [...(await recordedHooks('every-hook', 'build')), 'closePreviewServer']
    expect(new Set(inBuild)).toEqual(listed(hooks, 'build', 'yes', 'in preview'))
    for (const { name, example } of hooks.filter((hook) => hook.build === 'on error')) {
      expect(await recordedHooks(example, 'build')).toContain(name)
    }
  })

  test('match what Vite calls on an edit, on closing and in a watched build', async () => {
    const root = realpathSync(mkdtempSync(join(tmpdir(), 'hookscope-hooks-')))
    onTestFinished(() => rmSync(root, { recursive: true }))
    cpSync('docs/examples/every-hook', root, { recursive: true })
    const called = new Set()
    const note = (name) => () => void called.add(name)
    const plugins = hooks.map(({ name }) => ({ name, [name]: note(name) }))
    const config = { root, plugins, configFile: false, logLevel: 'silent' }
    const address = { host: '127.0.0.1', port: 0 }
    const takeCalled = (except = new Set()) => {
      const taken = new Set([...called].filter((name) => !except.has(name)))
      called.clear()
      return taken
    }
    // A watcher does not say when it is ready, so the edit is repeated until it is seen.
    const editUntil = (hook) =>
      vi.waitUntil(() => (appendFileSync(join(root, 'src/message.js'), '\n'), called.has(hook)), {
        timeout: 60_000,
        interval: 300,
      })

    const server = await createServer({ ...config, server: { ...address, ws: false } })
    await server.listen()
    await editUntil('hotUpdate')
    await editUntil('handleHotUpdate')
    expect(takeCalled(listed(hooks, 'dev', 'yes'))).toEqual(listed(hooks, 'dev', 'on edit'))
    await server.close()
    const beforeClose = listed(hooks, 'dev', 'yes', 'on edit')
    expect(takeCalled(beforeClose)).toEqual(listed(hooks, 'dev', 'on close'))

    const always = listed(hooks, 'build', 'yes')
    const watcher = await build({ ...config, build: { watch: {} } })
    await editUntil('watchChange')
    await watcher.close()
    expect(takeCalled(always)).toEqual(listed(hooks, 'build', 'in watch'))

    await build(config)
    await (await preview({ ...config, preview: address })).close()
    expect(takeCalled(always)).toEqual(listed(hooks, 'build', 'in preview'))
  })
})

const USES = {
  resolve: "(await this.resolve('./dep.js', id)).id",
  load: "(await this.load(await this.resolve('./dep.js', id))).id",
  getModuleInfo: 'this.getModuleInfo(id).id === id',
  getModuleIds: '[...this.getModuleIds()].includes(id)',
  parse: 'this.parse(code).body.length',
  getCombinedSourcemap: 'this.getCombinedSourcemap().version',
  markNotCacheable: '!this.markNotCacheable()',
  emitFile: "(reference = this.emitFile({ type: 'asset', fileName: 'a.txt', source: 'a' }))",
  getFileName: 'this.getFileName(reference)',
  addWatchFile: '!this.addWatchFile(id)',
  fs: 'this.fs.stat(id)',
  error: "(async () => this.error('stop'))().catch((error) => error.message === 'stop')",
  warn: "!this.warn('a')",
  info: "!this.info('a')",
  debug: "!this.debug('a')",
  environment: "this.environment.name === 'client'",
  meta: 'this.meta.viteVersion && this.meta.rolldownVersion',
}

test.each(['dev', 'build'])('the %s column of the context page matches a run', async (mode) => {
  const attempts = members.map(
    ({ name }) => `try { if (await (${USES[name]})) console.log('works: ${name}') } catch {}`,
  )
  const files = {
    'index.html': '<script type="module" src="/main.js"></script>',
    'main.js': "import './dep.js'",
    'dep.js': 'document.title = 1',
    'vite.config.js': `export default { plugins: [{ name: 'probe', async transform(code, id) {
      if (!id.endsWith('/main.js')) return
      let reference
      ${attempts.join('\n')}
    } }] }`,
  }
  const { messages } = createTrace(await recordProject({ files, mode }))
  const working = messages.flatMap((message) => /^works: (\w+)$/.exec(message.text)?.[1] ?? [])
  expect(new Set(working)).toEqual(listed(members, mode, 'yes'))
})

test('each context member is used in the example that its entry names', () => {
  for (const { name, example } of members.filter((member) => member.example)) {
    expect(findExample(example).files['vite.config.js']).toContain(`this.${name}`)
  }
})
