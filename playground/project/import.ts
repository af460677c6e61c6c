import { findConfigFile } from './defaults.ts'
import { ProjectError, quote } from './error.ts'
import { listEntry, listFile } from './import/disk.ts'
import { Listing, type SourceFile } from './import/source.ts'
import { listZip } from './import/zip.ts'
import { checkFiles, checkSize, checkSizes } from './limits.ts'
import { baseName, checkCollisions, extensionOf, normalizePath } from './paths.ts'
import { decodeFile } from './text.ts'
import type { ProjectFiles } from './types.ts'

export { mergeFiles } from './import/merge.ts'

export interface ImportResult {
  files: ProjectFiles
  /** What was left out or converted, in sentences for the reader. */
  notes: string[]
  /** A folder or zip that holds a whole project, rather than files to add to one. */
  isProject: boolean
}

const MAX_NOTES = 8
const SECRET_FILE = /^(\.env(\.(?!example$|sample$).+)?|\.npmrc)$/
const OTHER_ARCHIVE = /\.(7z|rar|tar|tgz|tar\.(gz|xz|bz2))$/i

/** Reads picked or dropped files, folders and zips. It gives all of them or refuses. */
export async function importFiles(source: Iterable<File | FileSystemEntry>): Promise<ImportResult> {
  const listing = await list([...source])
  const skipped = [...listing.skippedFolders].map((folder) => `${folder} was left out.`)
  if (listing.files.length === 0) {
    throw new ProjectError('empty', ['There are no files to import.', ...skipped].join(' '))
  }
  checkSizes(listing.files)

  // macOS stores accents apart from their letters, while code that imports the file has them joined.
  const written = listing.files.map(({ path }) => normalizePath(path.normalize('NFC')))
  checkCollisions(written)
  const root = listing.hasContainer ? findProjectRoot(written) : undefined
  const paths = written.map((path) => path.slice(root?.length ?? 0))

  const { files, notes } = await readAll(listing.files, paths)
  // Text grows when it is converted to UTF-8.
  checkFiles(files)
  return {
    files,
    notes: capNotes([...noteSecrets(paths), ...skipped, ...listing.notes, ...notes]),
    isProject: root !== undefined,
  }
}

async function list(items: (File | FileSystemEntry)[]): Promise<Listing> {
  const listing = new Listing()
  for (const item of items) {
    if ('isDirectory' in item) {
      listing.hasContainer ||= item.isDirectory
      await listEntry(item, listing)
    } else if (item.webkitRelativePath) {
      // An archive inside a folder is one of the project's assets.
      listing.hasContainer = true
      listFile(item, item.webkitRelativePath, listing)
    } else if (extensionOf(item.name) === 'zip') {
      listing.hasContainer = true
      await listZip(item, listing)
    } else if (items.length === 1 && OTHER_ARCHIVE.test(item.name)) {
      const message = `${quote(item.name)} is not a zip. Unpack it and drop the folder instead.`
      throw new ProjectError('malformed', message)
    } else listFile(item, item.name, listing)
  }
  return listing
}

/** The wrapping folders, with a final slash, above a Vite config, `index.html` or `package.json`. */
function findProjectRoot(paths: string[], root = ''): string | undefined {
  const inside = Object.fromEntries(paths.map((path) => [path.slice(root.length), '']))
  if (findConfigFile(inside) || 'index.html' in inside || 'package.json' in inside) return root
  const slash = paths[0].indexOf('/', root.length)
  const deeper = paths[0].slice(0, slash + 1)
  const wrapsAll = slash >= 0 && paths.every((path) => path.startsWith(deeper))
  return wrapsAll ? findProjectRoot(paths, deeper) : undefined
}

async function readAll(
  sources: SourceFile[],
  paths: string[],
): Promise<Pick<ImportResult, 'files' | 'notes'>> {
  const files: ProjectFiles = {}
  const warnings: string[] = []
  const conversions: string[] = []
  let size = 0
  for (const [index, path] of paths.entries()) {
    const bytes = await sources[index].read((count) => checkSize((size += count)))
    const { content, note } = decodeFile(path, bytes)
    files[path] = content
    if (note) (typeof content === 'string' ? conversions : warnings).push(note)
  }
  return { files, notes: [...warnings, ...conversions] }
}

function noteSecrets(paths: string[]): string[] {
  const path = paths.find((candidate) => SECRET_FILE.test(baseName(candidate)))
  return path ? [`${quote(path)} may hold secrets, and a shared link would include it.`] : []
}

function capNotes(notes: string[]): string[] {
  if (notes.length <= MAX_NOTES) return notes
  const shown = notes.slice(0, MAX_NOTES - 1)
  return [...shown, `There are ${notes.length - shown.length} more notes like these.`]
}
