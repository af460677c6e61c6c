import type { StageEvent } from '../engine.ts'
import type { Asset } from './protocol.ts'

const REPORT_EVERY_MS = 150
const STALL_MS = 30_000

/** A file as it arrived. Joining the parts of a large one is slow, so that is left to who needs it. */
export type Parts = Uint8Array<ArrayBuffer>[]

export interface DownloadOptions {
  label: string
  /** The engine's folder. */
  base: URL
  report(event: StageEvent): void
}

/** Fetches files side by side, reporting the bytes that have really arrived. */
export class Download {
  readonly #options: DownloadOptions
  readonly #abort = new AbortController()
  readonly #started = performance.now()
  #loaded = 0
  readonly #total: number
  #lastReport = this.#started
  #stall?: ReturnType<typeof setTimeout>

  constructor(assets: Asset[], options: DownloadOptions) {
    this.#options = options
    this.#total = assets.reduce((sum, asset) => sum + asset.size, 0)
    this.#report()
    this.#advance(0)
  }

  /** `tap` gets a copy of the response while it is still arriving. */
  async fetch(asset: Asset, tap?: (response: Response) => void): Promise<Parts> {
    try {
      const url = new URL(asset.url, this.#options.base)
      const response = await fetch(url, { signal: this.#abort.signal })
      if (!response.ok) {
        const hint = response.status === 404 ? '; if the site was updated, reload the page' : ''
        throw new Error(`the server answered ${response.status} for ${asset.url}${hint}`)
      }
      tap?.(response.clone())
      const parts = await this.#read(response)
      const size = parts.reduce((sum, part) => sum + part.length, 0)
      if (size !== asset.size) throw new Error(`${asset.url} arrived incomplete`)
      return parts
    } catch (error) {
      clearTimeout(this.#stall)
      this.#abort.abort(error)
      const reason =
        error instanceof TypeError ? 'the connection was lost' : (error as Error).message
      const message = `${this.#options.label} did not finish: ${reason}. Your edits are kept.`
      throw new Error(message, { cause: error })
    }
  }

  async #read(response: Response): Promise<Parts> {
    const reader = response.body!.getReader()
    const chunks: Parts = []
    for (let part = await reader.read(); !part.done; part = await reader.read()) {
      chunks.push(part.value)
      this.#advance(part.value.length)
    }
    return chunks
  }

  #advance(bytes: number): void {
    this.#loaded += bytes
    clearTimeout(this.#stall)
    if (this.#loaded >= this.#total) return this.#report(performance.now() - this.#started)
    this.#stall = setTimeout(() => this.#abort.abort(new Error('the connection stalled')), STALL_MS)
    if (performance.now() - this.#lastReport >= REPORT_EVERY_MS) this.#report()
  }

  #report(duration?: number): void {
    const { label, report } = this.#options
    this.#lastReport = performance.now()
    report({ type: 'stage', label, loaded: this.#loaded, total: this.#total, duration })
  }
}
