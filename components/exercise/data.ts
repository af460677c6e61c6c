import type { Exercise } from '../../playground/exercise/types.ts'
import type { ProjectFiles } from '../../playground/project/types.ts'
import type { EmbeddedExample } from '../example.ts'

/** An exercise as the site build hands it to a page. */
export interface EmbeddedExercise extends Exercise {
  start: EmbeddedExample
  /** The files that the solution changes. */
  solution: ProjectFiles
  /** Shiki's HTML for each of them. A line that the start lacks has the class `added`. */
  highlighted: Record<string, string>
}

export interface ExerciseEntry {
  name: string
  title: string
  description: string
  /** Without the site's base. */
  link: string
}
