import type { Mode } from '../../playground/project/types.ts'
import { otherMode } from '../../playground/session/run-log.ts'
import { createTrace, type Trace } from '../../playground/trace/trace.ts'
import type { EmbeddedExample } from '../example.ts'
import type { SandboxModel } from './model.ts'

/** Keeps a model supplied with the recordings of its example. */
export class Recordings {
  readonly #model: SandboxModel
  #traces: Partial<Record<Mode, Trace>> = {}
  #fetching: Partial<Record<Mode, Promise<void>>> = {}

  constructor(model: SandboxModel) {
    this.#model = model
    this.#start(model.example)
  }

  use(example: EmbeddedExample | undefined): void {
    if (example === this.#model.example) return
    this.#model.example = example
    this.#model.recording = undefined
    this.#start(example)
  }

  #start(example: EmbeddedExample | undefined): void {
    const { recording } = this.#model
    this.#traces = example ? { [example.mode]: recording ?? createTrace(example.recording) } : {}
    this.#fetching = {}
  }

  /** Fetches a whole recording, and tells whether the example has one in that mode. */
  async fetch(mode: Mode): Promise<boolean> {
    const [traces, fetching] = [this.#traces, this.#fetching]
    fetching[mode] ??= this.#model.example?.loadRecording(mode).then(
      (events) => void (traces[mode] = events && createTrace(events)),
      (cause: unknown) => {
        delete fetching[mode]
        const advice = 'Check your connection or reload the page.'
        throw new Error(`The recording could not be downloaded. ${advice}`, { cause })
      },
    )
    await fetching[mode]
    this.show()
    return traces[mode] !== undefined
  }

  show(): void {
    const { mode } = this.#model.project
    const other = otherMode(mode)
    this.#model.recording = this.#traces[mode]
    // A comparison needs every call, which the page's cut-down recording lacks.
    this.#model.otherRecording = other in this.#fetching ? this.#traces[other] : undefined
  }
}
