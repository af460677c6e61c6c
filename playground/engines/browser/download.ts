import type { StageEvent } from '../engine.ts'
import type { Asset } from './protocol.ts'
import { type Bytes, readWhole } from './read-whole.ts'

const REPORT_EVERY_MS = 150
export const STALL_MS = 30_000

export interface DownloadOptions {
  label: string
  /** The engine's folder. */
  base: URL
  report(event: StageEvent): void
}

export function unfinished(label: string, reason: string): string {
  return `${label} did not finish: ${reason}. Your edits are kept.`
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
    this.#expectProgress()
  }

  async fetch(asset: Asset, cache: RequestCache = 'default'): Promise<Bytes> {
    try {
      const url = new URL(asset.url, this.#options.base)
      const response = await fetch(url, { cache, signal: this.#abort.signal })
      if (!response.ok) {
        const hint = response.status === 404 ? '; if the site was updated, reload the page' : ''
        throw new Error(`the server answered ${response.status} for ${asset.url}${hint}`)
      }
      return await this.#read(response, asset)
    } catch (error) {
      clearTimeout(this.#stall)
      this.#abort.abort(error)
      const reason =
        error instanceof TypeError ? 'the connection was lost' : (error as Error).message
      throw new Error(unfinished(this.#options.label, reason), { cause: error })
    }
  }

  async #read(response: Response, { url, size }: Asset): Promise<Bytes> {
    const bytes = await readWhole(response.body!, size, (count) => this.#advance(count))
    if (bytes.length < size) throw new Error(`${url} arrived incomplete`)
    if (bytes.length > size) throw new Error(`${url} is not the expected file`)
    return bytes
  }

  #advance(bytes: number): void {
    this.#loaded += bytes
    const now = performance.now()
    if (this.#loaded >= this.#total) {
      clearTimeout(this.#stall)
      this.#report(now - this.#started)
    } else if (now - this.#lastReport >= REPORT_EVERY_MS) {
      this.#expectProgress()
      this.#report()
    }
  }

  #expectProgress(): void {
    clearTimeout(this.#stall)
    this.#stall = setTimeout(() => this.#abort.abort(new Error('the connection stalled')), STALL_MS)
  }

  #report(duration?: number): void {
    const { label, report } = this.#options
    this.#lastReport = performance.now()
    report({ type: 'stage', label, loaded: this.#loaded, total: this.#total, duration })
  }
}
