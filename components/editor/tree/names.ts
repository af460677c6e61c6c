import { ProjectError, quote } from '../../../playground/project/error.ts'
import { foldersAbove, normalizePath } from '../../../playground/project/paths.ts'

/** Windows refuses these, so a downloaded project would not unpack there. */
const UNPORTABLE_CHARACTER = /[<>:"|?*]/

/** The file at `path`, or the files in the folder at `path`. */
export function pathsAt(path: string, paths: Iterable<string>): string[] {
  return [...paths].filter((candidate) => candidate === path || candidate.startsWith(`${path}/`))
}

/**
 * Turns what the reader typed into a path that is free, or refuses it.
 * `moving` is the file or folder that is being renamed.
 */
export function claimPath(
  typed: string,
  existing: { files: string[]; folders: string[] },
  moving?: string,
): string {
  if (typed.trim() === '') throw new ProjectError('bad-path', 'Type a name.')
  const path = normalizePath(typed.trim().normalize('NFC'))
  if (path === moving) return path
  const [character] = UNPORTABLE_CHARACTER.exec(path) ?? []
  if (character) throw new ProjectError('bad-path', `A name cannot contain ${quote(character)}.`)
  if (moving && existing.folders.includes(moving) && path.startsWith(`${moving}/`)) {
    throw new ProjectError('collision', 'A folder cannot be moved into itself.')
  }

  // Names that differ only in case are one name on macOS and Windows.
  const find = (name: string, among: string[]): string | undefined =>
    among.find((other) => other !== moving && other.toLowerCase() === name.toLowerCase())
  const taken = find(path, [...existing.files, ...existing.folders])
  if (taken) throw new ProjectError('collision', `${quote(taken)} already exists.`)
  const file = foldersAbove(path).find((folder) => find(folder, existing.files))
  if (file) throw new ProjectError('collision', `${quote(file)} is a file, not a folder.`)
  return path
}
