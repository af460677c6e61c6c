import { ProjectError } from './error.ts'
import { checkCollisions } from './paths.ts'
import type { FileContent, ProjectFiles } from './types.ts'

export const MAX_FILES = 2000
const MAX_MEGABYTES = 20
export const MAX_BYTES = MAX_MEGABYTES * 1024 * 1024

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
  throw new ProjectError(
    'too-large',
    `The project is too large: the limit is ${MAX_MEGABYTES} MB unpacked.`,
  )
}

/** Refuses files that are over a limit or that collide. Their paths must be normalised already. */
export function checkFiles(files: ProjectFiles): void {
  const paths = Object.keys(files)
  checkFileCount(paths.length)
  checkSize(paths.reduce((sum, path) => sum + toBytes(files[path]).length, 0))
  checkCollisions(paths)
}
