import type { Mode, ProjectFiles } from '../project/types.ts'
import type { Trace } from '../trace/trace.ts'

/** A reader's files, and what Vite and the page did with them. */
export interface Attempt {
  files: ProjectFiles
  trace: Trace
}

/** Why a goal is not met, or nothing when it is. `Backticks` mark code. */
export type Shortfall = string | undefined

export interface Goal {
  text: string
  /** The mode whose run shows it. */
  mode: Mode
  check(attempt: Attempt): Shortfall
}

/** The default export of `docs/exercises/<name>/goals.ts`. */
export interface Exercise {
  /** The files that a solution may change. The others put it to the test. */
  editable: string[]
  goals: Goal[]
}
