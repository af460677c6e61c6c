import { ProjectError, quote } from './error.ts'
import { checkCollisions } from './paths.ts'
import type { FileContent, ProjectFiles } from './types.ts'

export const MAX_FILES = 2000
const MAX_MEGABYTES = 20
const MEGABYTE = 1024 * 1024
export const MAX_BYTES = MAX_MEGABYTES * MEGABYTE
const TOO_LARGE = `The project is too large: the limit is ${MAX_MEGABYTES} MB unpacked.`

const encoder = new TextEncoder()

export function toBytes(content: FileContent): Uint8Array {
  return typeof content === 'string' ? encoder.encode(content) : content
}

export function checkFileCount(count: number): void {
  if (count <= MAX_FILES) return
  throw new ProjectError(
    'too-many-files',
    `The project has too many files: the limit is ${MAX_FILES.toLocaleString('en')}.`,
  )
}

export function checkSize(bytes: number, limit = MAX_BYTES): void {
  if (bytes <= limit) return
  throw new ProjectError('too-large', TOO_LARGE)
}

/** Where every size is known beforehand, the refusal can say what to leave out. */
export function checkSizes(files: { path: string; size: number }[]): void {
  if (files.reduce((sum, { size }) => sum + size, 0) <= MAX_BYTES) return
  const { path, size } = files.reduce((largest, file) =>
    file.size > largest.size ? file : largest,
  )
  const megabytes = (size / MEGABYTE).toFixed(1)
  const message = `${TOO_LARGE} Its largest file is ${quote(path)}, at ${megabytes} MB.`
  throw new ProjectError('too-large', message)
}

/** Refuses files that are over a limit or that collide. Their paths must be normalised already. */
export function checkFiles(files: ProjectFiles): void {
  const paths = Object.keys(files)
  checkFileCount(paths.length)
  checkSizes(paths.map((path) => ({ path, size: toBytes(files[path]).length })))
  checkCollisions(paths)
}
