import { createHash, randomUUID } from 'node:crypto'
import fs from 'node:fs/promises'
import { join } from 'node:path'
import { promisify } from 'node:util'
import { brotliCompress, constants, gzip } from 'node:zlib'
import { listFiles } from '../../.vitepress/files.ts'
import { ROOT } from '../../.vitepress/paths.ts'

const CACHE = join(ROOT, '.cache/compressed')
const UNUSED_FOR_MS = 3 * 24 * 60 * 60_000

const COMPRESSIBLE = /\.(html|js|css|json|wasm|svg|ttf|txt|md)$/
/** A smaller file fits in one packet as it is. */
const SMALLEST = 1024
const LANES = 2

/** Brotli's best level costs ten times the next useful one, so it is for what most readers fetch. */
function brotliLevel(path: string, size: number): number {
  if (/__hookscope\/assets\/(rolldown.*\.wasm|.*\.js)$/.test(path)) return 11
  if (/assets\/(style.*\.css|chunks\/.*\.js)$/.test(path) && size < 200_000) return 11
  return size > 200_000 && !path.endsWith('.js') ? 5 : 9
}

function encoders(path: string, content: Buffer): [string, string, () => Promise<Buffer>][] {
  const level = brotliLevel(path, content.length)
  const params = {
    [constants.BROTLI_PARAM_QUALITY]: level,
    [constants.BROTLI_PARAM_LGWIN]: constants.BROTLI_MAX_WINDOW_BITS,
    [constants.BROTLI_PARAM_SIZE_HINT]: content.length,
  }
  return [
    ['br', `br${level}`, () => promisify(brotliCompress)(content, { params })],
    ['gz', 'gz', () => promisify(gzip)(content)],
  ]
}

async function compressFile(folder: string, path: string, cache: string): Promise<void> {
  const content = await fs.readFile(join(folder, path))
  if (content.length < SMALLEST) return
  const digest = createHash('sha256').update(content).digest('hex')
  for (const [extension, variant, encode] of encoders(path, content)) {
    const cached = join(cache, `${digest}.${variant}`)
    try {
      await fs.utimes(cached, new Date(), new Date())
    } catch {
      // Another build may be reading the cache, so a file appears whole or not at all.
      const partial = join(cache, randomUUID())
      await fs.writeFile(partial, await encode())
      await fs.rename(partial, cached)
    }
    await fs.copyFile(cached, join(folder, `${path}.${extension}`))
  }
}

async function removeUnused(cache: string): Promise<void> {
  for (const name of await fs.readdir(cache)) {
    const used = (await fs.stat(join(cache, name)).catch(() => undefined))?.mtimeMs ?? Infinity
    if (Date.now() - used > UNUSED_FOR_MS) await fs.rm(join(cache, name), { force: true })
  }
}

/** Writes a `.br` and a `.gz` beside each file that gains from it. Results are cached by content. */
export async function compressFolder(folder: string, cache: string = CACHE): Promise<void> {
  await fs.mkdir(cache, { recursive: true })
  const queue = listFiles(folder).filter((path) => COMPRESSIBLE.test(path))
  const work = async (): Promise<void> => {
    for (let path = queue.pop(); path; path = queue.pop()) await compressFile(folder, path, cache)
  }
  await Promise.all(Array.from({ length: LANES }, work))
  await removeUnused(cache)
}
