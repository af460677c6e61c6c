import fs from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { onTestFinished } from 'vitest'

export function writeFiles(folder: string, files: Record<string, string>): void {
  for (const [path, content] of Object.entries(files)) {
    fs.mkdirSync(dirname(join(folder, path)), { recursive: true })
    fs.writeFileSync(join(folder, path), content)
  }
}

/** A folder with these files, which is removed when the test ends. */
export function scratchFolder(files: Record<string, string> = {}): string {
  const folder = fs.mkdtempSync(join(tmpdir(), 'hookscope-'))
  onTestFinished(() => fs.rmSync(folder, { recursive: true }))
  writeFiles(folder, files)
  return folder
}
