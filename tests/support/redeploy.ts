import { createHash } from 'node:crypto'
import fs from 'node:fs'
import { dirname, join } from 'node:path'
import { listFiles } from '../../.vitepress/files.ts'

const HASH_IN_NAME = /(?<=\/assets\/.*[.-])[\w-]{8}(?=(\.lean)?\.(js|css|json)$)/
const HASH_IN_TEXT = /(?<=[.\-"])[\w-]{8}(?=(\.lean)?\.(js|css|json)|\\?")/g
const TEXT = /\.(html|js|css|json)$/
const SKIPPED = /\.(br|gz)$|\/recordings\/(?!home|virtual-modules\.)/

/**
 * Copies a build as the next deployment would be at its worst: every script and style has a new
 * name, and the old ones are gone. `replacements` change the text of its pages.
 */
export function redeploy(
  build: string,
  target: string,
  replacements: Record<string, string>,
): void {
  const files = listFiles(build).filter((path) => !SKIPPED.test(path))
  const rehash = (hash: string) => createHash('sha256').update(hash).digest('hex').slice(0, 8)
  const hashes = new Set(files.flatMap((path) => HASH_IN_NAME.exec(path)?.[0] ?? []))
  for (const path of files) {
    const destination = join(target, path.replace(HASH_IN_NAME, rehash))
    fs.mkdirSync(dirname(destination), { recursive: true })
    if (!TEXT.test(path)) {
      fs.copyFileSync(join(build, path), destination)
      continue
    }
    let text = fs
      .readFileSync(join(build, path), 'utf8')
      .replace(HASH_IN_TEXT, (word) => (hashes.has(word) ? rehash(word) : word))
    // The site's service worker and the engine each name their version.
    if (/(site-sw\.js|host\.html)$/.test(path)) {
      text = text.replace(/(?<=version"?:["`])\w{8}/, rehash)
    }
    for (const [from, to] of Object.entries(replacements)) text = text.replaceAll(from, to)
    fs.writeFileSync(destination, text)
  }
}
