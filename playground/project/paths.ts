import { ProjectError, quote } from './error.ts'

/** The longest name that common file systems store, in UTF-8 bytes. */
const MAX_NAME_BYTES = 255
const MAX_PATH_LENGTH = 1024

const encoder = new TextEncoder()

export function baseName(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1)
}

/** The empty string for a path at the root. */
export function parentFolder(path: string): string {
  return path.slice(0, Math.max(0, path.lastIndexOf('/')))
}

/** In lower case, without the dot. */
export function extensionOf(path: string): string {
  return /\.([^./]+)$/.exec(path)?.[1].toLowerCase() ?? ''
}

/** `a/b/c.js` gives `a` and `a/b`. */
export function foldersAbove(path: string): string[] {
  return Array.from(path.matchAll(/\//g), (slash) => path.slice(0, slash.index))
}

/** Gives the form that `ProjectFiles` is keyed by, or refuses a path that has none. */
export function normalizePath(written: string): string {
  const refuse = (reason: string): ProjectError =>
    new ProjectError('bad-path', `The path ${quote(written)} ${reason}.`)

  if (written.length > MAX_PATH_LENGTH) throw refuse(`is over ${MAX_PATH_LENGTH} characters long`)
  if (/[\0-\x1f\x7f]/.test(written) || !written.isWellFormed()) {
    throw refuse('has a character that no file name can have')
  }
  if (/^([a-z]:)?[/\\]/i.test(written)) {
    throw refuse('is absolute, so it is outside the project root. Paths must be relative')
  }

  const names: string[] = []
  for (const name of written.split(/[/\\]/)) {
    if (name === '' || name === '.') continue
    if (encoder.encode(name).length > MAX_NAME_BYTES) {
      throw refuse(`has a name over ${MAX_NAME_BYTES} bytes long`)
    }
    if (name !== '..') names.push(name)
    else if (names.pop() === undefined) throw refuse('leaves the project root')
  }
  if (names.length === 0 || /[/\\]$/.test(written)) throw refuse('does not name a file')
  // Files are kept in plain objects, where assigning to this key sets the prototype instead.
  if (names.includes('__proto__')) throw refuse('uses the reserved name __proto__')
  return names.join('/')
}

/** Refuses paths that could not all be on one disk. */
export function checkCollisions(paths: Iterable<string>): void {
  const files = new Set<string>()
  for (const path of paths) {
    if (files.has(path)) {
      throw new ProjectError('collision', `Two files have the path ${quote(path)}.`)
    }
    files.add(path)
  }
  for (const path of files) {
    const folder = foldersAbove(path).find((above) => files.has(above))
    if (folder === undefined) continue
    throw new ProjectError(
      'collision',
      `${quote(folder)} cannot be both a file and the folder of ${quote(path)}.`,
    )
  }
}
