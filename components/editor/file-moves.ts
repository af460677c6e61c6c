import { baseName } from '../../playground/project/paths.ts'
import type { ProjectFiles } from '../../playground/project/types.ts'

/** Where a file that is gone from `path` went: a new path with the same content, if there is one. */
export function findMove(
  path: string,
  before: ProjectFiles,
  after: ProjectFiles,
): string | undefined {
  const candidates = Object.keys(after).filter(
    (candidate) => !Object.hasOwn(before, candidate) && after[candidate] === before[path],
  )
  return candidates.find((candidate) => baseName(candidate) === baseName(path)) ?? candidates[0]
}
