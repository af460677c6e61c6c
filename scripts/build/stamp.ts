import { createHash } from 'node:crypto'
import fs from 'node:fs'
import { join } from 'node:path'
import { listFiles } from '../../.vitepress/files.ts'

const STAMP = 'stamp.json'
const INPUT_FILES = ['package.json', 'package-lock.json', 'tsconfig.json', 'LICENSE']
const NOT_AN_INPUT_FOLDER = /^(\.(?!vitepress$).*|node_modules|dist|tests|test-results)$/
/** A test below `docs` or `starter` is content. */
const NOT_AN_INPUT = /^(?!docs\/|starter\/).*\.test\.ts$|\/node_modules\//

interface Stamp {
  inputs: string
  outputs: string[]
}

/** Changes when a source file or one of `settings` does. Dates play no part. */
export function hashInputs(root: string, settings: unknown): string {
  const sources = fs
    .readdirSync(root, { withFileTypes: true })
    .filter((entry) => entry.isDirectory() && !NOT_AN_INPUT_FOLDER.test(entry.name))
    .flatMap(({ name }) => listFiles(join(root, name)).map((path) => `${name}/${path}`))
    .filter((path) => !NOT_AN_INPUT.test(path))
  const hash = createHash('sha256').update(JSON.stringify(settings))
  for (const path of [...INPUT_FILES, ...sources.sort()]) {
    hash.update(`\0${path}\0`).update(fs.readFileSync(join(root, path)))
  }
  return hash.digest('hex')
}

export function writeStamp(build: string, inputs: string): void {
  const stamp: Stamp = { inputs, outputs: listFiles(build) }
  fs.writeFileSync(join(build, STAMP), JSON.stringify(stamp))
}

/** Whether a folder holds the whole of a build from these inputs. */
export function isCurrent(build: string, inputs: string): boolean {
  try {
    const stamp: Stamp = JSON.parse(fs.readFileSync(join(build, STAMP), 'utf8'))
    return (
      stamp.inputs === inputs && stamp.outputs.every((path) => fs.existsSync(join(build, path)))
    )
  } catch {
    return false
  }
}

/** Whether a folder may be replaced by a build with nothing of value lost. */
export function isReplaceable(folder: string): boolean {
  if (!fs.existsSync(folder)) return true
  return fs.readdirSync(folder).length === 0 || fs.existsSync(join(folder, STAMP))
}
