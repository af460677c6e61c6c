import { checkFileCount } from '../limits.ts'

/** A file on offer, not yet read. */
export interface SourceFile {
  /** As its source wrote it. */
  path: string
  /** What its source claims. Reading may prove otherwise. */
  size: number
  /** Tells `onBytes` of each chunk before keeping it, and stops if that throws. */
  read(onBytes: (count: number) => void): Promise<Uint8Array>
}

/** Left out with a word to the reader. */
const GENERATED_FOLDERS = new Set(['node_modules', '.git', '.hg', '.svn'])
/** What macOS and Windows leave behind, which the reader never sees. */
const SYSTEM_CLUTTER = /^(__MACOSX|\.DS_Store|\._.*|Thumbs\.db|desktop\.ini)$/i

/** Gathers the files of an import. What it leaves out is neither read nor counted. */
export class Listing {
  readonly files: SourceFile[] = []
  readonly notes: string[] = []
  readonly skippedFolders = new Set<string>()
  /** Whether a folder or an archive was among the sources. */
  hasContainer = false

  accepts(path: string): boolean {
    const names = path.split(/[/\\]/)
    if (names.some((name) => SYSTEM_CLUTTER.test(name))) return false
    const folder = names.find((name) => GENERATED_FOLDERS.has(name))
    if (folder) this.skippedFolders.add(folder)
    return !folder
  }

  add(file: SourceFile): void {
    checkFileCount(this.files.push(file))
  }
}
