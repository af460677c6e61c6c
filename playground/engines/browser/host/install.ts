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

function downloadEngine(): Installation {
  const scripts = [manifest.worker, manifest.thread, ...manifest.scripts]
  const assets = [...scripts, manifest.wasm]
  const download = new Download(assets, {
    label: 'Downloading the engine',
    base: new URL('.', location.href),
    report: (event) => report(event),
  })
  let streamed: Promise<WebAssembly.Module | undefined>
  const scriptFiles = scripts.map((script) => download.fetch(script))
  // Second, so that a worker can evaluate the scripts while this arrives.
  const wasmFile = Promise.all(scriptFiles).then(() =>
    download.fetch(manifest.wasm, (response) => {
      // This fails on a host that does not know the file's type.
      streamed = WebAssembly.compileStreaming(response).catch(() => undefined)
    }),
  )
  Promise.all([...scriptFiles, wasmFile])
    .then((files) => keepForOffline(manifest.version, assets, files))
    // Full storage only costs offline use.
    .catch(() => {})
  return {
    scripts: Promise.all(scriptFiles),
    wasm: wasmFile.then(
      async (parts) => (await streamed) ?? WebAssembly.compile(await new Blob(parts).arrayBuffer()),
    ),
  }
}

async function obtainEngine(): Promise<Installation> {
  const kept = await findKept(manifest.version, manifest.wasm)
  return kept
    ? { scripts: Promise.resolve(), wasm: WebAssembly.compileStreaming(kept) }
    : downloadEngine()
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
