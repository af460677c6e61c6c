import type { Work } from '../project/drafts.ts'
import { Timer } from './timing.ts'

/** A project is saved at every keystroke up to this size, and beyond it once per second. */
const SMALL_PROJECT_BYTES = 200_000
const LARGE_PROJECT_DELAY_MS = 1000

export interface AutosaveOptions {
  save(source: string, work: Work): Promise<void>
  onSaved(): void
  onFailure(error: unknown): void
}

function sizeOf({ current, earlier }: Work): number {
  const files = [current, ...earlier].flatMap(({ project }) => Object.values(project.files))
  return files.reduce((sum, content) => sum + content.length, 0)
}

export class Autosave {
  /** The latest save was refused, so closing the tab would lose edits. */
  isFailing = false
  readonly #options: AutosaveOptions
  readonly #timer = new Timer()
  #unsaved?: { source: string; work: Work }

  constructor(options: AutosaveOptions) {
    this.#options = options
  }

  keep(source: string, work: Work): void {
    if (this.#unsaved?.source !== source) this.flush()
    this.#unsaved = { source, work }
    if (sizeOf(work) <= SMALL_PROJECT_BYTES) this.flush()
    else if (!this.#timer.isSet) this.#timer.set(LARGE_PROJECT_DELAY_MS, () => this.flush())
  }

  flush(): void {
    const unsaved = this.#unsaved
    this.#unsaved = undefined
    this.#timer.clear()
    if (!unsaved) return
    this.#options.save(unsaved.source, unsaved.work).then(
      () => {
        this.isFailing = false
        this.#options.onSaved()
      },
      (error: unknown) => {
        if (!this.isFailing) this.#options.onFailure(error)
        this.isFailing = true
      },
    )
  }
}
