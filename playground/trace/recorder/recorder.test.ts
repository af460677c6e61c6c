import { expect, test } from 'vitest'
import { CASES } from '../../../tests/support/cases.ts'
import { readExample, readProjectFolder } from '../../engines/node/examples.ts'
import { recordAfresh } from '../../engines/node/record.ts'
import { isReaders, pluginName } from '../queries/call-index.ts'
import { createTrace } from '../trace.ts'

const APP = {
  'index.html': '<script type="module" src="/main.js"></script>',
  'main.js': 'console.log("app")',
}

const record = async (config, mode = 'dev', options = {}) =>
  createTrace(await recordAfresh({ files: { ...APP, 'vite.config.js': config }, mode }, options))
const logsOf = (trace) =>
  trace.messages.filter(({ source }) => source === 'plugin').map(({ text }) => text)

const BUILDS = {
  ...Object.fromEntries(
    ['enforce-vs-hook-order', 'virtual-css', 'plugin-api-and-module-meta'].map((name) => [
      name,
      CASES.find((each) => each.name === name).files,
    ]),
  ),
  'a worker with its own plugins': readExample('docs/examples/virtual-html-workers').files,
  'every hook': readExample('docs/examples/every-hook').files,
  'assets and several pages': readProjectFolder('tests/capabilities/app-features'),
}

test.each(Object.keys(BUILDS))('tracing leaves the build of %s as it was', async (name) => {
  const build = (trace) => recordAfresh({ files: BUILDS[name], mode: 'build' }, { trace })
  const [traced, untraced] = (await Promise.all([build(true), build(false)])).map(createTrace)
  expect(traced.calls.length).toBeGreaterThan(0)
  expect(untraced.calls).toEqual([])
  expect(traced.output.length).toBeGreaterThan(1)
  expect(traced.output.filter((file) => file.textTruncated)).toEqual([])
  // A file that is not text has the hash of its bytes in its name.
  expect(traced.output).toEqual(untraced.output)
})

const SELF_AWARE = `
class Counter {
  name = 'counter'
  #calls = 0
  api = { calls: () => this.#calls }
  transform = () => void this.#calls++
}
const frozen = Object.freeze({ name: 'frozen', buildStart() { console.log('frozen', typeof this.resolve) } })
const shaped = { name: 'shaped', load: { order: 'pre', filter: { id: /main/ }, handler: () => null } }
const counter = new Counter()
const witness = {
  name: 'witness',
  configResolved({ plugins }) {
    console.log('same', plugins.includes(counter), plugins.includes(shaped))
    const { order, filter, handler } = plugins.find(({ name }) => name === 'shaped').load
    console.log('kept', order, String(filter.id), handler.call({}, 'main'))
    console.log(plugins.map(({ name }) => name).join())
  },
  buildEnd() { console.log('counted', counter.api.calls()) },
}
export default { plugins: [null, [[counter], false], Promise.resolve([frozen, undefined]), shaped, witness] }`

test('plugins see the same of themselves and of each other, traced or not', async () => {
  const traced = await record(SELF_AWARE, 'build')
  expect(logsOf(traced)).toEqual(logsOf(await record(SELF_AWARE, 'build', { trace: false })))
  expect(logsOf(traced)).toEqual(
    expect.arrayContaining(['same true true', 'kept pre /main/ null', 'frozen function']),
  )
  const called = traced.calls.filter((call) => isReaders(traced, call))
  expect(new Set(called.map((call) => pluginName(traced, call.plugin)))).toEqual(
    new Set(['counter', 'frozen', 'shaped', 'witness']),
  )
})

test('a call has its arguments, its result, and the call or request behind it', async () => {
  const trace = await record(`export default { plugins: [{
    name: 'asker',
    config: () => ({ define: { A: 1 } }),
    async transform(code, id) { if (id.endsWith('main.js')) await this.resolve('inner', id) },
    transformIndexHtml() {},
  }, { name: 'answerer', resolveId: (source) => (source === 'inner' ? '\\0inner' : undefined) }] }`)
  const find = (hook, module?) =>
    trace.calls.find(
      (call) => isReaders(trace, call) && call.hook === hook && (!module || call.module === module),
    )

  expect(find('config').args[1]).toMatchObject({ command: 'serve', mode: 'development' })
  expect(find('config').end.result).toEqual({ define: { A: 1 } })
  expect(find('transformIndexHtml').cause).toEqual({ request: trace.requests[0].id })
  expect(find('resolveId', 'inner')).toMatchObject({
    environment: 'client',
    cause: { call: find('transform', '/project/main.js').id },
    end: { result: '\0inner' },
  })
  expect(find('transform', '/project/main.js').end).not.toHaveProperty('result')
})

test.each(['dev', 'build'])(
  'an error in %s names the plugin, hook, file and line',
  async (mode) => {
    const config = `export default { plugins: [{\nname: 'thrower',\nload(id) {\nthrow new Error('no ' + id)\n} }] }`
    expect((await record(config, mode)).problems[0]).toMatchObject({
      plugin: 'thrower',
      hook: 'load',
      location: { file: 'vite.config.js', line: 4 },
    })
  },
)
