// The worker that runs one project once. It stands in for a Node process.
// This script is small, because a busy worker cannot start others: Rolldown's threads are asked for
// here, and then come up beside the toolchain.
import type { BindingSupplies } from '../binding/prepared.ts'
import type { BootMessage, WorkerMessage } from '../protocol.ts'

/** The first is needed at once, and the others as soon as a config has loaded. */
const EARLY_THREADS = 2

function supplyBinding(threadUrl: string): BindingSupplies {
  const { Worker } = globalThis
  const startThread = (): Worker => new Worker(threadUrl, { type: 'module' })
  const earlyThreads = Array.from({ length: EARLY_THREADS }, startThread)
  return {
    // The host page compiles the module once for all its runs.
    wasm: new Promise((resolve) => {
      addEventListener('message', ({ data }) => resolve(data), { once: true })
    }),
    takeThread: () => earlyThreads.shift() ?? startThread(),
  }
}

async function start({ data, ports: [host] }: MessageEvent<BootMessage>): Promise<void> {
  try {
    const supplies = supplyBinding(data.threadUrl)
    const { boot }: typeof import('./boot.ts') = await import(data.toolchainUrl)
    await boot(data, host, supplies)
    host.postMessage({ type: 'booted' } satisfies WorkerMessage)
  } catch (error) {
    console.error(error)
    host.postMessage({ type: 'boot-failed', message: String(error) } satisfies WorkerMessage)
  }
}

addEventListener('message', start, { once: true })
