import { ProjectError, quote } from '../../../playground/project/error.ts'
import { checkFileCount } from '../../../playground/project/limits.ts'
import { parentFolder } from '../../../playground/project/paths.ts'
import type { FileChanges } from '../../../playground/project/types.ts'
import { claimPath, pathsAt } from './names.ts'
import type { Row } from './rows.ts'
import type { Tree } from './use-tree.ts'

export type TaskName = 'newFile' | 'newFolder' | 'rename' | 'delete'

/** A change to the tree that waits for a name or a confirmation. */
export interface Task {
  label: string
  action: string
  /** What the name field starts with. Without it there is no field. */
  path?: string
  /** Throws a `ProjectError` for a name that will not do. */
  finish(typed: string): void
}

export interface TreeEvents {
  open(path: string): void
  changes(changes: FileChanges): void
  /** New paths by old path. */
  move(moves: Map<string, string>): void
}

export function createTasks(
  tree: Tree,
  events: TreeEvents,
): Record<TaskName, (row?: Row) => Task | undefined> {
  const claim = (typed: string, moving?: string): string =>
    claimPath(typed, { files: tree.files.value, folders: tree.folders.value }, moving)
  const folderOf = (row?: Row): string => {
    const folder = row?.isFolder ? row.path : parentFolder(row?.path ?? '')
    return folder && `${folder}/`
  }
  const withoutFinalSlash = (typed: string): string => typed.trim().replace(/\/$/, '')

  return {
    newFile: (row) => ({
      label: 'Path of the new file',
      action: 'Create',
      path: folderOf(row),
      finish(typed) {
        const path = claim(typed)
        checkFileCount(tree.files.value.length + 1)
        events.changes({ [path]: '' })
        events.open(path)
        tree.goTo(path)
      },
    }),

    newFolder: (row) => ({
      label: 'Path of the new folder',
      action: 'Create',
      path: folderOf(row),
      finish(typed) {
        const path = claim(withoutFinalSlash(typed))
        tree.emptyFolders.add(path)
        tree.goTo(path)
      },
    }),

    rename: (row) =>
      row && {
        label: `New path of the ${row.isFolder ? 'folder' : 'file'}`,
        action: 'Apply',
        path: row.path,
        finish(typed) {
          const path = claim(row.isFolder ? withoutFinalSlash(typed) : typed, row.path)
          if (path === row.path) return
          const moved = (from: string): string => path + from.slice(row.path.length)
          for (const folder of pathsAt(row.path, tree.emptyFolders)) {
            tree.emptyFolders.delete(folder)
            tree.emptyFolders.add(moved(folder))
          }
          const files = pathsAt(row.path, tree.files.value)
          if (files.length > 0) events.move(new Map(files.map((file) => [file, moved(file)])))
          tree.goTo(path)
        },
      },

    delete: (row) =>
      row && {
        label: `Delete ${quote(row.path)}${describeContents(row, tree)}?`,
        action: 'Delete',
        finish() {
          const doomed = pathsAt(row.path, tree.files.value)
          if (doomed.length === tree.files.value.length) {
            throw new ProjectError('empty', 'A project needs at least one file.')
          }
          const rows = tree.rows.value
          const neighbour = rows[rows.findIndex(({ path }) => path === row.path) - 1]
          for (const folder of pathsAt(row.path, tree.emptyFolders))
            tree.emptyFolders.delete(folder)
          if (doomed.length > 0)
            events.changes(Object.fromEntries(doomed.map((path) => [path, null])))
          if (neighbour) tree.goTo(neighbour.path)
        },
      },
  }
}

function describeContents(row: Row, tree: Tree): string {
  const count = row.isFolder ? pathsAt(row.path, tree.files.value).length : 0
  return count === 0
    ? ''
    : ` and its ${count === 1 ? 'file' : `${count.toLocaleString('en')} files`}`
}
