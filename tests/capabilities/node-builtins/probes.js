import assert from 'node:assert/strict'
import { AsyncLocalStorage } from 'node:async_hooks'
import crypto from 'node:crypto'
import { EventEmitter, on, once } from 'node:events'
import fs from 'node:fs'
import fsp from 'node:fs/promises'
import { builtinModules, createRequire, isBuiltin } from 'node:module'
import os from 'node:os'
import path from 'node:path'
import { performance, PerformanceObserver } from 'node:perf_hooks'
import process from 'node:process'
import querystring from 'node:querystring'
import { Readable, Transform } from 'node:stream'
import { text } from 'node:stream/consumers'
import { pipeline } from 'node:stream/promises'
import { setTimeout as sleep } from 'node:timers/promises'
import url from 'node:url'
import util from 'node:util'
import zlib from 'node:zlib'

const require = createRequire(import.meta.url)
const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'probe-'))
const at = (name) => path.join(scratch, name)

export const probes = {
  read: () => [
    fs.readFileSync('note.txt', 'utf8'),
    fs.readFileSync('note.txt').toString('base64url'),
  ],
  readUrl: () => fsp.readFile(new URL('./note.txt', import.meta.url), { encoding: 'hex' }),
  missingRelative: () => fs.readFileSync('./absent.txt'),
  missingAsync: () => fsp.stat(path.resolve('absent')),
  missingFolder: () => fs.readdirSync('absent'),
  readFolder: () => fs.readFileSync('.'),
  mkdirTwice: () => fs.mkdirSync('note.txt'),
  badPath: () => fs.readFileSync('\0virtual:x'),
  noPath: () => fs.readFileSync(undefined),
  existsNull: () => fs.existsSync('\0virtual:x'),
  list() {
    for (const name of ['b/2.txt', 'a/1.txt', 'Z.txt']) {
      fs.mkdirSync(path.dirname(at(name)), { recursive: true })
      fs.writeFileSync(at(name), name)
    }
    fs.cpSync(at('a'), at('c'), { recursive: true })
    const entries = fs.readdirSync(scratch, { withFileTypes: true })
    return [
      entries.map((entry) => [entry.name, entry.isFile()]),
      fs.readdirSync(scratch, { recursive: true }).sort(),
    ]
  },
  async handle() {
    const file = await fsp.open(at('handle'), 'w+')
    await file.writeFile('abc')
    const { size } = await file.stat()
    await file.close()
    return [size, await util.promisify(fs.readFile)(at('handle'), 'utf8')]
  },
  async streams() {
    const shout = new Transform({
      transform: (chunk, _, done) => done(null, String(chunk).toUpperCase()),
    })
    await pipeline(fs.createReadStream('note.txt'), shout, fs.createWriteStream(at('loud')))
    return [fs.readFileSync(at('loud'), 'utf8'), await text(Readable.from(['a', 'b']))]
  },
  path: () => [
    path.resolve('a/../b'),
    path.parse('/a/b.c.d'),
    path.win32.join('a', 'b'),
    path.relative('/a/b', '/a/c'),
  ],
  url: () => [
    url.pathToFileURL('a b#.js').href,
    url.fileURLToPath('file:///a%20b'),
    url.parse('/a?b=1&b=2', true).query,
  ],
  query: () => [querystring.parse('a=1&a=2&b'), querystring.stringify({ a: 'é ' })],
  digests: () =>
    ['md5', 'sha1', 'sha256', 'sha512'].map((name) =>
      crypto.createHash(name).update('é').digest('base64url'),
    ),
  hmac: () => crypto.createHmac('sha256', 'key').update(Buffer.from('x')).digest('hex'),
  random: () => [crypto.randomBytes(70_000).length, crypto.randomUUID().length],
  inspect: () =>
    util.inspect({
      a: new Map([[1, new Set([2])]]),
      f() {},
      b: Buffer.from('a'),
      d: { e: { f: { g: 1 } } },
    }),
  format: () => [
    util.format('%s %d %j', 'a', 1, { b: 2 }, [3]),
    util.stripVTControlCharacters('\x1b[31ma\x1b[0m'),
  ],
  equal: () => [
    util.isDeepStrictEqual({ a: [1], b: 2 }, { b: 2, a: [1] }),
    util.types.isRegExp(/a/),
    util.types.isPromise(sleep(0)),
  ],
  args: () =>
    util.parseArgs({
      args: ['-f', '--bar', 'b'],
      options: { f: { type: 'boolean' }, bar: { type: 'string' } },
    }),
  assert: () => assert.ok(false, 'not so'),
  buffer: () => [
    Buffer.from('w6k', 'base64url').toString(),
    Buffer.byteLength('é'),
    Buffer.from('é', 'utf16le'),
    Buffer.isBuffer(fs.readFileSync('note.txt')),
  ],
  zlib: () => zlib.gunzipSync(zlib.gzipSync('again')).toString(),
  async events() {
    const emitter = new EventEmitter()
    setImmediate(() => emitter.emit('ping', 1, 2))
    const all = on(emitter, 'ping')
    return [await once(emitter, 'ping'), (await all.next()).value]
  },
  async immediates() {
    const order = []
    const queued = Array.from({ length: 20 }, (_, index) =>
      setImmediate(() => {
        order.push(index)
        clearImmediate(queued[index === 2 ? 3 : index])
        Promise.resolve().then(() => order.push('then'))
        if (index % 7 === 0) setImmediate(() => order.push(`after ${index}`))
      }),
    )
    let isStarved = true
    setTimeout(() => (isStarved = false), 20)
    const rounds = () =>
      new Promise((resolve) => setImmediate(resolve)).then(() => isStarved && rounds())
    await rounds()
    await sleep(20)
    return order
  },
  async context() {
    const storage = new AsyncLocalStorage()
    const read = async (delay) => {
      await sleep(delay)
      await fsp.readFile('absent').catch(() => {})
      return storage.getStore()
    }
    return [
      await Promise.all([storage.run('a', read, 9), storage.run('b', read, 1)]),
      storage.getStore(),
    ]
  },
  module: () => [
    builtinModules.includes('fs'),
    isBuiltin('node:os'),
    require('./data.cjs'),
    require.resolve('./data.cjs'),
    require('vite/package.json').name,
  ],
  requireMissing: () => require('./data.cjs').absent.name,
  async freshImport() {
    const file = url.pathToFileURL(at('count.mjs'))
    fs.writeFileSync(
      file,
      'export let count = await 1; export const add = () => count++; export default class {}',
    )
    const module = await import(file)
    module.add()
    return [module.count, (await import(`${file}?again`)).count, Object.keys(module).sort()]
  },
  resolve: () => import.meta.resolve('./note.txt'),
  source: () => String(async (id) => (await import(id)).default),
  os: () => [os.EOL, os.cpus().length > 0, typeof os.homedir(), os.endianness()],
  time: () => [
    typeof performance.now(),
    typeof performance.timeOrigin,
    typeof PerformanceObserver,
    typeof process.hrtime.bigint(),
  ],
  process() {
    process.env.PROBE = 1
    return [
      process.env.PROBE,
      process.env.NODE_ENV,
      typeof window,
      typeof setTimeout(() => {}).unref(),
    ]
  },
  globals: () => [
    typeof self,
    typeof location,
    typeof document,
    typeof XMLHttpRequest,
    typeof Worker,
  ],
  envFile() {
    fs.writeFileSync(at('env'), 'FROM_FILE="a b" # note')
    process.loadEnvFile(at('env'))
    return process.env.FROM_FILE
  },
  derive: () => crypto.scryptSync('a', 'b', 8, { N: 16 }).toString('hex'),
  deepEqual: () => assert.throws(() => assert.deepEqual(new Set([1]), new Set([2]))),
  cleanUp: () => fsp.rm(scratch, { recursive: true }),
}
