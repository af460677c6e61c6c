import type { FileContent, Mode, ProjectFiles } from '../project/types.ts'
import { firstError } from './evidence.ts'
import type { Attempt, Exercise, Goal, Shortfall } from './types.ts'

/** The goals of one mode, each with its outcome. */
export type Findings = Map<Goal, Shortfall>

function withoutSpacing(content: FileContent | undefined): string {
  return String(content).replace(/\s+/g, '')
}

/** Files outside `editable` that differ from the start. With those, a page could print any answer. */
export function alteredFiles(
  { editable }: Exercise,
  start: ProjectFiles,
  files: ProjectFiles,
): string[] {
  return Object.keys(start).filter(
    (path) =>
      !editable.includes(path) && withoutSpacing(start[path]) !== withoutSpacing(files[path]),
  )
}

/** Checks the goals of `mode` against a run that has come up or failed. */
export function judge(
  exercise: Exercise,
  start: ProjectFiles,
  mode: Mode,
  attempt: Attempt,
): Findings {
  const obstacle = findObstacle(exercise, start, attempt)
  const goals = exercise.goals.filter((goal) => goal.mode === mode)
  return new Map(goals.map((goal) => [goal, obstacle ?? goal.check(attempt)]))
}

function findObstacle(exercise: Exercise, start: ProjectFiles, attempt: Attempt): Shortfall {
  const [altered] = alteredFiles(exercise, start, attempt.files)
  if (altered) return `This does not count while \`${altered}\` is changed.`
  if (attempt.trace.outcome === 'ready') return undefined
  return `The run failed: ${firstError(attempt.trace) ?? 'see Problems.'}`
}
