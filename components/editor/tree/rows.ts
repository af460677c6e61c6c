import { baseName, foldersAbove, parentFolder } from '../../../playground/project/paths.ts'

export interface Row {
  path: string
  name: string
  isFolder: boolean
  /** From 1, like the two below. */
  level: number
  position: number
  siblings: number
}

/** Each folder's rows, folders first. The root is the empty string. */
export type FolderIndex = Map<string, Row[]>

const collator = new Intl.Collator('en', { numeric: true })

export function indexFolders(files: string[], emptyFolders: Iterable<string>): FolderIndex {
  const folders = new Set(
    [...files, ...[...emptyFolders].map((path) => `${path}/`)].flatMap(foldersAbove),
  )
  const children = new Map(['', ...folders].map((folder): [string, string[]] => [folder, []]))
  for (const paths of [[...folders], [...files]]) {
    for (const path of paths.sort(collator.compare)) children.get(parentFolder(path))?.push(path)
  }
  const toRow = (path: string, index: number, siblings: string[]): Row => ({
    path,
    name: baseName(path),
    isFolder: folders.has(path),
    level: path.split('/').length,
    position: index + 1,
    siblings: siblings.length,
  })
  return new Map([...children].map(([folder, paths]) => [folder, paths.map(toRow)]))
}

export function visibleRows(index: FolderIndex, isOpen: (folder: string) => boolean): Row[] {
  const rowsIn = (folder: string): Row[] =>
    (index.get(folder) ?? []).flatMap((row) =>
      row.isFolder && isOpen(row.path) ? [row, ...rowsIn(row.path)] : row,
    )
  return rowsIn('')
}

/** The row that a key moves to, if it is a key that moves. A letter finds the next such name. */
export function rowForKey(rows: Row[], current: Row, key: string): Row | undefined {
  const index = rows.indexOf(current)
  switch (key) {
    case 'ArrowDown':
      return rows[index + 1] ?? current
    case 'ArrowUp':
      return rows[index - 1] ?? current
    case 'Home':
      return rows[0]
    case 'End':
      return rows.at(-1)
    case 'ArrowRight':
      return rows[index + 1]?.level > current.level ? rows[index + 1] : current
    case 'ArrowLeft':
      return rows.find(({ path }) => path === parentFolder(current.path)) ?? current
  }
  if (key.length > 1) return undefined
  const following = [...rows.slice(index + 1), ...rows.slice(0, index)]
  return following.find(({ name }) => name.toLowerCase().startsWith(key.toLowerCase()))
}
