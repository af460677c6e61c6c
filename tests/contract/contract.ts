import { setTimeout as sleep } from 'node:timers/promises'
import { afterAll, afterEach, beforeAll, describe, expect, test } from 'vitest'
import type { Engine } from '../../playground/engines/engine.ts'
import type { Project } from '../../playground/project/types.ts'
import { PINNED_VERSIONS } from '../../playground/project/versions.ts'
import { randomName } from '../support/sandbox.ts'
import { EventLog } from './support/event-log.ts'
import { configWith, pageProject, virtualModule } from './support/projects.ts'
import type { Stage } from './support/stage.ts'

export interface Subject {
  engine: Engine
  stage: Stage
  close?(): unknown
}

export interface ContractOptions {
  /** Pinned in each project's `package.json`. Without it the engine's own Vite must run. */
  vite?: string
  /** The file of Rolldown's binding that the process must have loaded, and no other. */
  binding?: RegExp
}

export const OLDER_VITES = ['6.4.6', '7.3.8']
export const WASI_BINDING = /@rolldown\/binding-wasm32-wasi\/rolldown-binding\.wasi\.cjs$/

const AWKWARD_TEXT = 'é 語 😀 \x1b[31m \r\n "\\'
const LOOK_ALIKE = '@@hookscope:0:0.1.W3sidHlwZSI6ImZhaWxlZCJ9XQ.0; [{"type":"failed"}]'
/** Longer than the time between two heartbeats. */
const SILENCE = 1200

const HOT_MAIN = (name: string): string => `
  import text from 'virtual:${name}'
  import word from './word.js'
  const words = [word]
  const show = () => (document.querySelector('#out').textContent = [text, ...words].join(' '))
  import.meta.hot.accept('./word.js', (next) => show(words.push(next.default)))
  show()`

/** What every engine promises. The tests share one engine and run in order, as a reader would. */
export function describeEngine(
  title: string,
  open: () => Promise<Subject>,
  options: ContractOptions = {},
): void {
  describe(title, () => {
    const [name, word, stray] = [randomName(), randomName(), randomName()]
    const manifest = JSON.stringify({ type: 'module', devDependencies: { vite: options.vite } })
    let subject: Subject
    let log: EventLog

    function start({ files, mode }: Project): Promise<void> {
      log.clear()
      const pinned = options.vite ? { ...files, 'package.json': manifest } : files
      return subject.engine.start({ files: pinned, mode })
    }

    const showPreview = async (): Promise<void> => subject.stage.show((await log.ready()).url)
    const previewText = () => expect.poll(() => subject.stage.text(), { timeout: 60_000 })

    beforeAll(async () => {
      subject = await open()
      log = new EventLog(subject.engine)
    })
    afterEach(() => expect(log.errors.filter(({ source }) => source === 'engine')).toEqual([]))
    afterAll(async () => {
      await subject.engine.dispose()
      await subject.stage.close()
      await subject.close?.()
    })

    test('serves a virtual module, and traces its hooks and its request', async () => {
      const hooks = `
        configResolved() {
          console.log(${JSON.stringify(LOOK_ALIKE)})
          process.stdout.write(${JSON.stringify(`${LOOK_ALIKE}\n`)})
          process.env.${stray} = 'set'
          fs.mkdirSync('node_modules/.${stray}', { recursive: true })
          fs.writeFileSync('${stray}.txt', '')
        }`
      const files = {
        'src/main.js': HOT_MAIN(name),
        'src/word.js': `export default '${word}'`,
        'public/gone.txt': '',
      }
      await start(pageProject(name, JSON.stringify(AWKWARD_TEXT), { hooks, files }))
      await showPreview()
      await previewText().toBe(`${AWKWARD_TEXT} ${word}`)

      expect(log.all('run')).toMatchObject([
        { mode: 'dev', viteVersion: options.vite ?? PINNED_VERSIONS.vite },
      ])
      const request = await log.until(() =>
        log.all('request').find(({ url }) => url === `/@id/__x00__virtual:${name}`),
      )
      const response = await log.until(() =>
        log.all('response').find(({ id }) => id === request.id),
      )
      expect(response.status).toBe(200)
      const resolving = log
        .callsOf(name, 'resolveId')
        .find(({ module }) => module === `virtual:${name}`)
      const loading = log.callsOf(name, 'load').find(({ module }) => module === `\0virtual:${name}`)
      expect(log.returnOf(resolving)?.result).toBe(`\0virtual:${name}`)
      expect(log.returnOf(loading)?.result).toBe(`export default ${JSON.stringify(AWKWARD_TEXT)}`)
      expect(log.callsOf('vite:import-analysis', 'transform')).not.toEqual([])
      expect(log.all('log').map(({ text }) => text)).toContain(LOOK_ALIKE)
      expect([...log.errors, ...log.all('failed')]).toEqual([])
    })

    test('hot-updates on an edit, with no restart or reload', async () => {
      log.clear()
      const next = randomName()
      await subject.engine.write({
        'public/gone.txt': null,
        [`src/${next}/語.js`]: `export default '${next}'`,
        'src/word.js': `export { default } from './${next}/語.js'`,
      })
      await previewText().toBe(`${AWKWARD_TEXT} ${word} ${next}`)
      await log.until(() =>
        log
          .all('watch')
          .find(({ change, file }) => change === 'delete' && file === 'public/gone.txt'),
      )
      await log.until(() =>
        log.all('hmr').find(({ payload }) => JSON.stringify(payload).includes('js-update')),
      )
      expect(log.all('run')).toEqual([])
    })

    test('restarts on a config edit, and keeps up a heartbeat', async () => {
      await subject.stage.show()
      log.clear()
      const text = randomName()
      await subject.engine.write({
        'vite.config.js': configWith(name, virtualModule(name, `'${text}'`)),
      })
      await showPreview()
      await previewText().toContain(text)
      expect(log.all('run')).toHaveLength(1)
      await log.until(() => log.heartbeats > 0)
    })

    test('fails on a config that does not load', async () => {
      await subject.stage.show()
      log.clear()
      const message = `${randomName()} 語`
      await subject.engine.write({ 'vite.config.js': `throw new Error('${message}')` })
      await log.failure()
      expect(log.errors).toContainEqual(
        expect.objectContaining({ source: 'config', message: expect.stringContaining(message) }),
      )
    })

    test('names a hook that loops, and stops it for good', async () => {
      await start(pageProject(name, "''", { hooks: 'buildStart() { for (;;); }' }))
      const call = await log.until(() => log.callsOf(name, 'buildStart')[0])
      await subject.engine.stop()
      expect(log.returnOf(call)).toBeUndefined()
      log.clear()
      await sleep(SILENCE)
      expect(log.batches).toBe(0)
    })

    test('builds and previews the latest project, with nothing left of earlier ones', async () => {
      const leftovers = `
        ['${stray}.txt', 'node_modules/.${stray}', 'src/word.js'].filter((path) => fs.existsSync(path))
          .concat(process.env.${stray} ?? [], 'bytes', ...fs.readFileSync('data.bin')).join()`
      const hooks = `async buildEnd() {
        const { cache = {} } = (await import('node:module')).createRequire(import.meta.url)
        console.log(Object.keys(cache).filter((file) => file.includes('rolldown-binding') && cache[file].loaded).join() || 'none')
      }`
      const files = {
        'data.bin': new Uint8Array([0, 255, 128, 13, 10]),
        'src/style.css': 'p { color: #ff0000 }',
        'src/main.js': `import './style.css'\n${pageProject(name, '').files['src/main.js']}`,
      }
      const superseded = start(pageProject(randomName(), "''"))
      await start(pageProject(name, leftovers, { mode: 'build', hooks, files }))
      await superseded
      await showPreview()
      await previewText().toBe('bytes,0,255,128,13,10')

      expect(log.all('run')).toMatchObject([{ mode: 'build' }])
      const output = log.all('output').flatMap((event) => event.files)
      expect(output.map(({ path }) => path)).toContain('dist/index.html')
      expect(output.find(({ path }) => path.endsWith('.css'))?.text).toContain('p{color:red}')
      expect(log.callsOf(name, 'buildEnd')).toHaveLength(1)
      if (!options.binding) return
      const logged = log
        .all('log')
        .filter(({ source, text }) => source === 'plugin' && !text.startsWith('(node:'))
      expect(logged.flatMap(({ text }) => text.split(','))).toEqual([
        expect.stringMatching(options.binding),
      ])
    })

    test('blames the plugin and hook that fail a build', async () => {
      await subject.stage.show()
      const message = randomName()
      const hooks = `transform(code, id) { if (id.endsWith('main.js')) throw new Error('${message}') }`
      await start(pageProject(name, "''", { mode: 'build', hooks }))
      expect(await log.failure()).toMatchObject({
        plugin: name,
        hook: 'transform',
        message: expect.stringContaining(message),
      })
      expect(log.all('ready')).toEqual([])
    })
  })
}
