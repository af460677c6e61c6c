import type { FileContent } from '../../../project/types.ts'
import { rawFs } from '../node/fs.ts'
import { dirname } from '../node/path.ts'
import { PROJECT_ROOT } from '../protocol.ts'

export const MODULES_FOLDER = `${PROJECT_ROOT}/node_modules`

function removeWithEmptyFolders(file: string, root: string): void {
  rawFs.rmSync(file, { force: true })
  let folder = dirname(file)
  while (folder !== root && rawFs.existsSync(folder) && rawFs.readdirSync(folder).length === 0) {
    rawFs.rmdirSync(folder)
    folder = dirname(folder)
  }
}

export function writeFiles(root: string, files: Record<string, FileContent | null>): void {
  const entries = Object.entries(files)
  // Removals go first, since a folder may be giving its name to a file.
  for (const [path, content] of entries) {
    if (content === null) removeWithEmptyFolders(`${root}/${path}`, root)
  }
  for (const [path, content] of entries) {
    if (content === null) continue
    rawFs.mkdirSync(dirname(`${root}/${path}`), { recursive: true })
    rawFs.writeFileSync(`${root}/${path}`, content)
  }
}
