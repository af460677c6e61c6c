import { mkdtemp, realpath, rm, writeFile } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import type { InlineConfig } from 'vite'
import { onTestFinished } from 'vitest'
import flags, { type Options } from '../src/index.ts'

/** Writes an app into a folder of its own, which goes when the test ends. */
export async function createProject(
  files: Record<string, string>,
  options?: Options,
): Promise<InlineConfig & { root: string }> {
  // Vite's ids are real paths, and on macOS the temporary folder is behind a link.
  const root = await realpath(await mkdtemp(join(tmpdir(), 'flags-')))
  onTestFinished(() => rm(root, { recursive: true, force: true }))

  const app = { 'main.js': "export { default } from 'virtual:flags'", ...files }
  for (const [name, text] of Object.entries(app)) await writeFile(join(root, name), text)

  return {
    root,
    cacheDir: join(root, '.vite'),
    configFile: false,
    logLevel: 'silent',
    plugins: [flags(options)],
  }
}
