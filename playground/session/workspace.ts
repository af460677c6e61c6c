import type { Checkpoint, Work } from '../project/drafts.ts'
import { checkFiles } from '../project/limits.ts'
import type { FileChanges, Project } from '../project/types.ts'
import { applyChanges, sameFiles } from './changes.ts'

// A reader's work is an immutable value: each step gives a new one, which is what a draft stores.

const MAX_UNDO_STEPS = 10

/** The site may have changed an example since `saved` was made. Edits stay; Reset leads to the new one. */
export function resume(start: Checkpoint, saved: Work | undefined): Work {
  if (!saved) return { current: start, earlier: [] }
  const renew = (checkpoint: Checkpoint): Checkpoint => {
    if (!start.example || checkpoint.example !== start.example) return checkpoint
    const files = isEdited(checkpoint) ? checkpoint.project.files : start.original
    return { ...start, project: { ...checkpoint.project, files } }
  }
  return { current: renew(saved.current), earlier: saved.earlier.map(renew) }
}

export function isEdited({ project, original }: Checkpoint): boolean {
  return !sameFiles(original, project.files)
}

export function withProject(work: Work, change: Partial<Project>): Work {
  return { ...work, current: { ...work.current, project: { ...work.current.project, ...change } } }
}

/** Refuses new files that would break a limit or collide with a folder. */
export function withChanges(work: Work, changes: FileChanges): Work {
  const before = work.current.project.files
  const files = applyChanges(before, changes)
  const adds = Object.keys(changes).some((path) => !Object.hasOwn(before, path))
  if (adds) checkFiles(files)
  return withProject(work, { files })
}

/** Marks the present as a state that `undo` returns to. */
export function remember(work: Work): Work {
  return { ...work, earlier: [...work.earlier, work.current].slice(-MAX_UNDO_STEPS) }
}

export function replace(work: Work, current: Checkpoint): Work {
  return { ...remember(work), current }
}

export function reset(work: Work): Work {
  return isEdited(work.current)
    ? withProject(remember(work), { files: work.current.original })
    : work
}

/** Edits that an undo leaves behind go to the far end of the history, so they can be reached again. */
export function undo(work: Work): Work {
  const current = work.earlier.at(-1)
  if (!current) return work
  const earlier = work.earlier.slice(0, -1)
  return { current, earlier: isEdited(work.current) ? [work.current, ...earlier] : earlier }
}
