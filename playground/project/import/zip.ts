import {
  BlobReader,
  ERR_SPLIT_ZIP_FILE,
  ERR_UNSUPPORTED_COMPRESSION,
  ZipReader,
  type Entry,
  type FileEntry,
} from '@zip.js/zip.js/lib/zip-core-custom.js'
import { ProjectError, quote } from '../error.ts'
import type { Listing } from './source.ts'

/** Reads only the zip's index. An entry is inflated when it is read. */
export async function listZip(zip: File, listing: Listing): Promise<void> {
  const reader = new ZipReader(new BlobReader(zip), {
    useWebWorkers: false,
    checkCrc32: true,
    // Paths are checked later, in the same way for every source.
    filenameValidation: 'tolerant',
  })
  try {
    for await (const entry of reader.getEntriesGenerator()) listZipEntry(zip, entry, listing)
  } catch (error) {
    throw error instanceof ProjectError ? error : await explainBadIndex(zip, error)
  }
}

function listZipEntry(zip: File, entry: Entry, listing: Listing): void {
  const path = entry.filename
  if (entry.directory || path.endsWith('\\') || !listing.accepts(path)) return
  if (entry.encrypted) {
    throw new ProjectError(
      'encrypted',
      `${quote(zip.name)} is encrypted with a password. Unpack it and drop the folder instead.`,
    )
  }
  if (entry.symlink) {
    listing.notes.push(`${quote(path)} is a symbolic link and was left out.`)
    return
  }
  if (!entry.filenameUTF8 && /[^\0-\x7f]/.test(path)) {
    listing.notes.push(
      `The zip does not say how the name ${quote(path)} is encoded, so it was read as code page 437, the zip default. Rename it if it looks wrong, or drop the unpacked folder.`,
    )
  }
  listing.add({
    path,
    size: entry.uncompressedSize,
    read: (onBytes) => inflateEntry(zip, entry, onBytes),
  })
}

async function inflateEntry(
  zip: File,
  entry: FileEntry,
  onBytes: (count: number) => void,
): Promise<Uint8Array> {
  const chunks: Uint8Array<ArrayBuffer>[] = []
  const sink = new WritableStream<Uint8Array<ArrayBuffer>>({
    write(chunk) {
      onBytes(chunk.length)
      chunks.push(chunk)
    },
  })
  try {
    await entry.getData(sink)
  } catch (error) {
    if (error instanceof ProjectError) throw error
    const [kind, reason] =
      (error as Error).message === ERR_UNSUPPORTED_COMPRESSION
        ? (['malformed', 'is not packed with Deflate. Unpack the zip and drop the folder'] as const)
        : (['corrupt', 'is damaged: it does not match its size or checksum'] as const)
    const message = `${quote(entry.filename)} in ${quote(zip.name)} ${reason}.`
    throw new ProjectError(kind, message, { cause: error })
  }
  return new Uint8Array(await new Blob(chunks).arrayBuffer())
}

async function explainBadIndex(zip: File, cause: unknown): Promise<ProjectError> {
  const name = quote(zip.name)
  if ((cause as Error).message === ERR_SPLIT_ZIP_FILE) {
    const message = `${name} is one part of a split zip. Unpack it and drop the folder instead.`
    return new ProjectError('malformed', message, { cause })
  }
  if (zip.size > 0 && (await zip.slice(0, 2).text()) !== 'PK') {
    return new ProjectError('malformed', `${name} is not a zip file.`, { cause })
  }
  const message = `${name} is cut off or damaged: its list of files is unreadable. Download it again.`
  return new ProjectError('cut-off', message, { cause })
}
