import { spawn } from 'node:child_process'
import type { SpawnOptions, WebContainerProcess } from '@webcontainer/api'
import { createMangler } from './terminal.ts'

const KILLED = 143
/** `exit` is reported this much ahead of the output, as nothing promises their order. */
const OUTPUT_DELAY = 5

/** Whatever the test runner set must not steer npm or Vite. npm's own settings stay. */
const TEST_VARIABLE =
  /^(NODE_ENV|NODE_PATH|NODE_OPTIONS|MODE|DEV|PROD|SSR|BASE_URL|TEST|VITEST.*|npm_config_local_prefix)$/

export interface LocalProcess extends WebContainerProcess {
  /** Ends the process and its children, whatever `kill` does. */
  destroy(): void
}

export interface LocalProcessOptions extends SpawnOptions {
  seed: number
  /** `kill` has no effect, as is reported of busy loops. */
  survivesKill?: boolean
  /** Receives what the process writes to descriptor 3. */
  onReport(line: string): void
}

/** A real child process behind the interface of a WebContainer's. */
export function spawnLocal(
  program: string,
  args: string[],
  options: LocalProcessOptions,
): LocalProcess {
  const inherited = Object.entries(process.env).filter(([name]) => !TEST_VARIABLE.test(name))
  const added = Object.entries(options.env ?? {}).map(([name, value]) => [name, String(value)])
  // One pipe for stdout and stderr, as on a terminal.
  const child = spawn('sh', ['-c', 'exec "$@" 2>&1', 'sh', program, ...args], {
    cwd: options.cwd,
    env: { ...Object.fromEntries([...inherited, ...added]), FORCE_COLOR: '1' },
    stdio: ['pipe', 'pipe', 'ignore', 'pipe'],
    detached: true,
  })
  const mangle = createMangler(options.seed)
  let show: (bytes: Buffer) => void
  // Never closed: the real stream is not promised to close either.
  const output = new ReadableStream<string>({
    start(controller) {
      show = (bytes) => {
        setTimeout(() => mangle(bytes).forEach((chunk) => controller.enqueue(chunk)), OUTPUT_DELAY)
      }
    },
  })
  child.stdout?.on('data', (bytes: Buffer) => show(bytes))
  child.stdio[3]?.on('data', (bytes: Buffer) => {
    String(bytes).trim().split('\n').forEach(options.onReport)
  })

  function destroy(): void {
    const isAlive = child.exitCode === null && child.signalCode === null
    if (isAlive && child.pid) process.kill(-child.pid, 'SIGKILL')
  }

  return {
    output,
    input: new WritableStream({
      write(text) {
        show(Buffer.from(text))
        child.stdin?.write(text.replaceAll('\r', '\n'))
      },
    }),
    exit: new Promise((resolve) => child.on('exit', (code) => resolve(code ?? KILLED))),
    kill: () => void (options.survivesKill || destroy()),
    resize() {},
    destroy,
  }
}
