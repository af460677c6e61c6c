import { EventEmitter } from 'node:events'
import { PROJECT_ROOT } from '../protocol.ts'
import { codedError, unsupported } from './errors.ts'
import { parseEnv } from './parse-env.ts'

/** The oldest release with every API that this layer offers. */
const NODE_VERSION = '22.15.0'

let workingDirectory = PROJECT_ROOT

/** As in Node, whatever is assigned becomes a string. */
const env = new Proxy<Record<string, string | undefined>>(
  { HOME: '/home/reader', PATH: '/usr/bin', PWD: PROJECT_ROOT, NO_COLOR: '1' },
  { set: (target, name, value) => Reflect.set(target, name, String(value)) },
)

function outputStream(fd: number): EventEmitter {
  return Object.assign(new EventEmitter(), {
    fd,
    isTTY: false,
    write(chunk: string | Uint8Array, ...rest: unknown[]): boolean {
      process.emit(
        'hookscope:output',
        typeof chunk === 'string' ? chunk : new TextDecoder().decode(chunk),
      )
      const done = rest.at(-1)
      if (typeof done === 'function') queueMicrotask(done as () => void)
      return true
    },
  })
}

const nanoseconds = (): bigint => BigInt(Math.round(performance.now() * 1e6))

function hrtime([seconds, nanos]: [number, number] = [0, 0]): [number, number] {
  const elapsed = nanoseconds() - BigInt(seconds) * 1_000_000_000n - BigInt(nanos)
  return [Number(elapsed / 1_000_000_000n), Number(elapsed % 1_000_000_000n)]
}

const process = Object.assign(new EventEmitter(), {
  [Symbol.toStringTag]: 'process',
  title: 'node',
  version: `v${NODE_VERSION}`,
  versions: { node: NODE_VERSION },
  release: { name: 'node' },
  features: { require_module: true },
  platform: 'linux',
  arch: 'wasm32',
  pid: 2,
  ppid: 1,
  execPath: '/usr/bin/node',
  execArgv: [] as string[],
  argv: ['/usr/bin/node', `${PROJECT_ROOT}/node_modules/.bin/vite`],
  argv0: 'node',
  env,
  loadEnvFile(path = '.env'): void {
    const text = globalThis.process.getBuiltinModule('node:fs').readFileSync(path, 'utf8')
    for (const [name, value] of Object.entries(parseEnv(text))) env[name] ??= value
  },
  stdin: Object.assign(new EventEmitter(), { fd: 0, isTTY: false }),
  stdout: outputStream(1),
  stderr: outputStream(2),
  cwd: (): string => workingDirectory,
  chdir(directory: string): void {
    workingDirectory = globalThis.process.getBuiltinModule('node:fs').realpathSync(directory)
  },
  nextTick: (callback: (...args: unknown[]) => void, ...args: unknown[]): void =>
    queueMicrotask(() => callback(...args)),
  hrtime: Object.assign(hrtime, { bigint: nanoseconds }),
  uptime: (): number => performance.now() / 1000,
  umask: (): number => 0o22,
  getuid: (): number => 0,
  getgid: (): number => 0,
  // A worker cannot measure itself.
  memoryUsage: Object.assign(
    () => ({ rss: 0, heapTotal: 0, heapUsed: 0, external: 0, arrayBuffers: 0 }),
    { rss: () => 0 },
  ),
  cpuUsage: () => ({ user: 0, system: 0 }),
  setSourceMapsEnabled(): void {},
  emitWarning(warning: string | Error, type?: string | { type?: string }): void {
    const name = (typeof type === 'string' ? type : type?.type) ?? 'Warning'
    console.error(typeof warning === 'string' ? `${name}: ${warning}` : String(warning))
  },
  exit(code = 0): never {
    process.emit('exit', code)
    process.emit('hookscope:exit', code)
    // Nothing after the call may run.
    throw codedError('ERR_PROCESS_EXIT', `process.exit(${code}) was called`)
  },
  kill: unsupported('process.kill'),
  binding: unsupported('process.binding'),
  dlopen: unsupported('A native addon'),
})

Object.assign(globalThis, { process, global: globalThis })

export default process
