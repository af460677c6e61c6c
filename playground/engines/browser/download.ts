import type { StageEvent } from '../engine.ts'
import type { Asset } from './protocol.ts'

const REPORT_EVERY_MS = 80
const STALL_MS = 30_000

export interface DownloadOptions {
  label: string
  /** The engine's folder. */
  base: URL
  report(event: StageEvent): void
}

/** Fetches files side by side, reporting the bytes that have really arrived. */
export async function download(
  assets: Asset[],
  { label, base, report }: DownloadOptions,
): Promise<Blob[]> {
  const started = performance.now()
  const total = assets.reduce((sum, asset) => sum + asset.size, 0)
  const abort = new AbortController()
  let loaded = 0
  let lastProgress = started
  let lastReport = started

  function count(chunk: Uint8Array, output: TransformStreamDefaultController<Uint8Array>): void {
    output.enqueue(chunk)
    loaded += chunk.length
    lastProgress = performance.now()
    if (lastProgress - lastReport < REPORT_EVERY_MS) return
    lastReport = lastProgress
    report({ type: 'stage', label, loaded, total })
  }

  async function fetchWhole(asset: Asset): Promise<Blob> {
    const response = await fetch(new URL(asset.url, base), { signal: abort.signal })
    if (!response.ok || !response.body) {
      const hint = response.status === 404 ? '; if the site was updated, reload the page' : ''
      throw new Error(`the server answered ${response.status} for ${asset.url}${hint}`)
    }
    const counted = response.body.pipeThrough(new TransformStream({ transform: count }))
    const blob = await new Response(counted).blob()
    if (blob.size !== asset.size) throw new Error(`${asset.url} arrived incomplete`)
    return blob
  }

  report({ type: 'stage', label, loaded, total })
  const watch = setInterval(() => {
    if (performance.now() - lastProgress > STALL_MS)
      abort.abort(new Error('the connection stalled'))
  }, 1000)
  try {
    const blobs = await Promise.all(assets.map(fetchWhole))
    report({ type: 'stage', label, loaded, total, duration: performance.now() - started })
    return blobs
  } catch (error) {
    abort.abort()
    const reason = error instanceof TypeError ? 'the connection was lost' : (error as Error).message
    throw new Error(`${label} did not finish: ${reason}. Your edits are kept.`, { cause: error })
  } finally {
    clearInterval(watch)
  }
}
