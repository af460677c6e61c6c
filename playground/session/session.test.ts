import { afterEach, expect, test, vi } from 'vitest'
import { createNodeEngine } from '../engines/node/index.ts'
import type { Project } from '../project/types.ts'
import { EngineSlot } from './engine-slot.ts'
import { Session } from './session.ts'
import { shownResult, type RunView } from './view.ts'

const WAIT = { timeout: 60_000, interval: 20 }

const config = (name: string, hooks = '', rest = '') =>
  `export default { plugins: [{ name: '${name}', ${hooks} }], ${rest} }`

const FILES = {
  'vite.config.js': config('first'),
  'index.html': '<script type="module" src="/main.js"></script>',
  'main.js': 'console.log("one")',
}

const slots: EngineSlot[] = []
afterEach(() => Promise.all(slots.splice(0).map((slot) => slot.dispose())))

function nodeSlot() {
  const engine = createNodeEngine()
  const slot = new EngineSlot(async () => engine)
  slots.push(slot)
  return { slot, starts: vi.spyOn(engine, 'start') }
}

/** A session, seen only through what it publishes. */
function open(slot: EngineSlot, files = {}, stallLimit?: number) {
  let project: Project = { files: { ...FILES, ...files }, mode: 'dev' }
  let view: RunView = { state: 'idle' }
  const session = new Session({ slot, project, stallLimit, onView: (next) => (view = next) })
  return {
    session,
    view: () => view,
    plugins: () =>
      [...shownResult(view, undefined).trace!.plugins.values()]
        .filter(({ owner }) => owner === 'reader')
        .map(({ name }) => name),
    until: (state: string) => vi.waitFor(() => expect(view.state).toBe(state), WAIT),
    fetch: async (path: string) => (await fetch(new URL(path, view.preview!.url))).text(),
    edit(changes: object, rest: Partial<Project> = {}) {
      project = { ...project, ...rest, files: { ...project.files, ...changes } }
      session.update(project)
      session.applySoon()
    },
  }
}

test('edits hot-update, restart, fail with the last good result kept, and recover', async () => {
  const { slot, starts } = nodeSlot()
  const { session, view, until, edit, plugins, fetch } = open(slot)
  session.run()
  expect(view().state).toBe('running')
  await until('ready')
  const firstPreview = view().preview
  expect(await fetch('main.js')).toContain('one')

  edit({ 'main.js': 'console.log("two")' })
  expect(view().state).toBe('ready')
  await vi.waitFor(async () => expect(await fetch('main.js')).toContain('two'), WAIT)
  expect(view().preview).toBe(firstPreview)

  edit({ 'vite.config.js': config('second') })
  expect(view().state).toBe('running')
  session.apply()
  await until('ready')
  expect(plugins()).toEqual(['second'])
  expect(view().preview).not.toBe(firstPreview)
  expect(view().current!.requests).toEqual([])

  edit({ 'vite.config.js': 'export default {' })
  session.apply()
  await until('failed')
  expect(plugins()).toEqual(['second'])
  expect(shownResult(view(), undefined).failed!.problems[0].source).toBe('config')
  expect(view().preview).toBeDefined()

  const startsBefore = starts.mock.calls.length
  edit({ 'vite.config.js': config('third', '', 'server: { watch: null }') })
  expect(view().state).toBe('running')
  await until('ready')
  expect(starts).toHaveBeenCalledTimes(startsBefore + 1)
  expect(shownResult(view(), undefined).failed).toBeUndefined()

  // With no watcher, Vite never restarts by itself.
  edit({ 'vite.config.js': config('fourth') })
  session.apply()
  await until('ready')
  expect(plugins()).toEqual(['fourth'])
})

test('a run is ready once its page has loaded, and until then the panels hold still', async () => {
  const { session, view, until, edit, plugins } = open(nodeSlot().slot)
  session.run()
  await until('ready')
  const firstPreview = view().preview
  edit({ 'vite.config.js': config('second') })
  session.apply()
  await vi.waitFor(() => expect(view().preview).not.toBe(firstPreview), WAIT)
  expect([view().state, plugins()]).toEqual(['running', ['first']])
  session.previewLoaded()
  expect([view().state, plugins()]).toEqual(['ready', ['second']])
})

test('a page from before a restart cannot add to the new trace', async () => {
  const { session, view, until } = open(nodeSlot().slot)
  const log = (text: string) => ({ type: 'log', source: 'page', level: 'info', text }) as const
  session.run()
  await until('ready')
  session.addPreviewEvents([log('old page'), { type: 'page', url: '/' }, log('new page')])
  const logged = () => view().current!.messages.filter((line: any) => line.source === 'page')
  await vi.waitFor(() => expect(logged()).toMatchObject([{ text: 'new page' }]), WAIT)
})

test('comparing builds the same files, then returns to dev; an edit outdates it', async () => {
  const { session, view, until, edit } = open(nodeSlot().slot, {
    'vite.config.js': config('both', 'generateBundle() {}'),
  })
  session.compare()
  await until('ready')
  expect(view().current!.run!.mode).toBe('dev')
  expect(view().other!.calls.map(({ hook }) => hook)).toContain('generateBundle')
  edit({ 'main.js': '' })
  expect(view().other).toBeUndefined()
  session.stop()
})

test('one session is live at a time, and the last edit made while starting wins', async () => {
  const { slot } = nodeSlot()
  const [first, second] = [open(slot), open(slot, { 'vite.config.js': config('other') })]
  first.session.run()
  await first.until('ready')
  second.session.run()
  expect(first.view()).toMatchObject({ state: 'idle', preview: undefined })
  second.edit({ 'vite.config.js': config('latest') })
  second.session.apply()
  await second.until('ready')
  expect([first.plugins(), second.plugins()]).toEqual([['first'], ['latest']])

  const { url } = second.view().preview!
  second.session.stop()
  await vi.waitFor(() => expect(fetch(url)).rejects.toThrow(), WAIT)
})

test('an engine that fails to load is reported, and the next Run tries again', async () => {
  const load = vi.fn(async () => createNodeEngine())
  load.mockRejectedValueOnce(new TypeError('Failed to fetch dynamically imported module: /x.js'))
  slots.push(new EngineSlot(load))
  const { session, view, until } = open(slots[0])
  session.run()
  await until('failed')
  expect(view().current!.problems).toMatchObject([
    { remedy: 'retry', message: expect.stringContaining('could not be downloaded') },
  ])
  session.run()
  await until('ready')
})

test('a hook that loops is stopped and named, and the next edit runs', async () => {
  const looping = { 'vite.config.js': config('spinner', 'transform() { for (;;); }') }
  const { session, view, until, edit, fetch } = open(nodeSlot().slot, looping, 4000)
  session.run()
  await until('ready')
  fetch('main.js').catch(() => {})
  await until('failed')
  expect(view().current!.problems.at(-1)).toMatchObject({
    plugin: 'spinner',
    hook: 'transform',
    message: expect.stringContaining('loop'),
  })
  edit({ 'vite.config.js': config('mended') })
  await until('ready')
  expect(await fetch('main.js')).toContain('one')
})
