import type { StageEvent } from '../../engine.ts'
import { Download } from '../download.ts'
import type { EngineManifest } from '../protocol.ts'
import { findKept, keepForOffline } from './offline.ts'
import { activateServiceWorker } from './service-worker.ts'

declare const ENGINE_MANIFEST: EngineManifest

/** What all workers share. The scripts come sooner, so a worker loads them while the rest arrives. */
export interface Installation {
  scripts: Promise<unknown>
  wasm: Promise<WebAssembly.Module>
}

export const manifest: EngineManifest = ENGINE_MANIFEST
export const sandboxUrl: string = new URL('..', location.href).href

let report: (event: StageEvent) => void = () => {}
let installation: Installation | undefined

export function onDownloadProgress(listener: (event: StageEvent) => void): void {
  report = listener
}

/** Streaming would hash and decode all 15 MB on this thread, which costs more than it saves. */
function compile(bytes: BufferSource): Promise<WebAssembly.Module> {
  return WebAssembly.compile(bytes)
}

function downloadEngine(): Installation {
  const scripts = [manifest.worker, manifest.toolchain, manifest.thread]
  const assets = [...scripts, manifest.wasm]
  const download = new Download(assets, {
    label: 'Downloading the engine',
    base: new URL('.', location.href),
    report: (event) => report(event),
  })
  const scriptFiles = scripts.map((script) => download.fetch(script))
  // Second, so that a worker can evaluate the scripts while this arrives. It is kept below, so the
  // HTTP cache need not write a copy too.
  const wasmFile = Promise.all(scriptFiles).then(() => download.fetch(manifest.wasm, 'no-store'))
  Promise.all([...scriptFiles, wasmFile])
    .then((files) => keepForOffline(manifest.version, assets, files))
    // Full storage only costs offline use.
    .catch(() => {})
  return {
    scripts: Promise.all(scriptFiles),
    wasm: wasmFile.then(compile),
  }
}

async function obtainEngine(): Promise<Installation> {
  const kept = await findKept(manifest.version, manifest.wasm)
  if (!kept) return downloadEngine()
  return { scripts: Promise.resolve(), wasm: kept.arrayBuffer().then(compile) }
}

/** After a failure, the next call tries again. */
export function install(): Installation {
  if (installation) return installation
  const engine = obtainEngine()
  const attempt: Installation = (installation = {
    scripts: Promise.all([
      engine.then(({ scripts }) => scripts),
      activateServiceWorker(sandboxUrl),
    ]),
    wasm: engine.then(({ wasm }) => wasm),
  })
  Promise.all([attempt.scripts, attempt.wasm]).catch(() => (installation = undefined))
  return attempt
}
