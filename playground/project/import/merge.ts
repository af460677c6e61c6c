import { findConfigFile } from '../defaults.ts'
import { quote } from '../error.ts'
import { checkFiles } from '../limits.ts'
import type { ProjectFiles } from '../types.ts'

export interface Merged {
  files: ProjectFiles
  /** What was replaced, in sentences for the reader. */
  notes: string[]
}

/** Adds loose files to a project, or refuses if the two together break a limit or collide. */
export function mergeFiles(existing: ProjectFiles, added: ProjectFiles): Merged {
  const files = { ...existing, ...added }
  const replaced = Object.keys(added).filter((path) => Object.hasOwn(existing, path))
  const notes = replaced.length === 0 ? [] : [describeReplaced(replaced)]

  // Vite reads one config, and would go on reading a `.js` one beside a new `.ts` one.
  const [oldConfig, newConfig] = [findConfigFile(existing), findConfigFile(added)]
  if (oldConfig && newConfig && !Object.hasOwn(added, oldConfig)) {
    delete files[oldConfig]
    notes.unshift(`${quote(newConfig)} takes the place of ${quote(oldConfig)}.`)
  }
  checkFiles(files)
  return { files, notes }
}

function describeReplaced([first, ...others]: string[]): string {
  return others.length === 0
    ? `${quote(first)} was replaced.`
    : `${quote(first)} and ${others.length} more were replaced.`
}
