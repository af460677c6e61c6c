import type { StageEvent } from '../../engine.ts'
import type { Asset, BootMessage, WorkerCommand, WorkerMessage } from '../protocol.ts'
import { install, manifest, sandboxUrl } from './install.ts'

export interface EngineWorker {
  /** Rejects when the engine could not be downloaded or started. */
  booted: Promise<void>
  onStage?: (event: StageEvent) => void
  onSettled?: (outcome: 'ready' | 'failed') => void
  /** Commands wait in order until the worker has booted. */
  send(command: WorkerCommand, transfer?: Transferable[]): void
  terminate(): void
}

const urlOf = ({ url }: Asset): string => new URL(url, location.href).href

export function spawnWorker(): EngineWorker {
  const { port1: port, port2: workerPort } = new MessageChannel()
  let worker: Worker | undefined
  let isTerminated = false

  async function boot(): Promise<void> {
    const { scripts, wasm } = install()
    await scripts
    if (isTerminated) return
    let started = 0
    const label = 'Starting the engine'
    const report = (duration?: number): void => handle.onStage?.({ type: 'stage', label, duration })
    const handOver = (module: WebAssembly.Module): void => {
      started = performance.now()
      report()
      worker?.postMessage(module)
    }
    await new Promise<void>((resolve, reject) => {
      const giveUp = (error: unknown): void => {
        handle.terminate()
        reject(error)
      }
      const fail = (reason: string): void =>
        giveUp(new Error(`The engine did not start: ${reason}`))
      port.onmessage = ({ data }: MessageEvent<WorkerMessage>) => {
        if (data.type === 'settled') handle.onSettled?.(data.outcome)
        else if (data.type === 'boot-failed') fail(data.message)
        else resolve()
      }
      worker = new Worker(urlOf(manifest.worker), { type: 'module' })
      worker.onerror = (event) => fail(event.message || 'its script could not be loaded')
      const message: BootMessage = {
        toolchainUrl: urlOf(manifest.toolchain),
        threadUrl: urlOf(manifest.thread),
        packages: manifest.packages,
        sandboxUrl,
      }
      worker.postMessage(message, [workerPort])
      wasm.then(handOver, giveUp)
    })
    if (worker) worker.onerror = null
    report(performance.now() - started)
  }

  const handle: EngineWorker = {
    booted: boot(),
    send: (command, transfer = []) => port.postMessage(command, transfer),
    terminate() {
      isTerminated = true
      port.close()
      worker?.terminate()
    },
  }
  return handle
}
