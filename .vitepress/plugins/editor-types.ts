import { createHash } from 'node:crypto'
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { normalizePath, type Plugin } from 'vite'
import { CACHE, ROOT } from '../paths.ts'

const MODULE_ID = 'virtual:hookscope/editor-types'
/** Everything that decides which declarations are collected. */
const INPUTS = [
  'package-lock.json',
  '.vitepress/plugins/editor-declarations.ts',
  'components/editor/types/compiler-options.ts',
  'playground/engines/browser/packages.ts',
]

/** Serves the installed packages' type declarations to the editor, as one hashed JSON asset. */
export function editorTypesPlugin(): Plugin {
  return {
    name: 'hookscope:editor-types',
    // Vite's scan does not look inside workers, and would reload the page on finding these.
    config: () => ({
      optimizeDeps: { include: ['typescript', 'monaco-editor/editor/editor.worker'] },
    }),
    resolveId: { filter: { id: new RegExp(`^${MODULE_ID}$`) }, handler: (id) => `\0${id}` },
    load: {
      filter: { id: new RegExp(`^\0${MODULE_ID}$`) },
      async handler() {
        if (this.environment.config.consumer === 'server') return `export default ''`
        const file = normalizePath(await writeDeclarations())
        return `export { default } from ${JSON.stringify(`${file}?url`)}`
      },
    },
  }
}

async function writeDeclarations(): Promise<string> {
  const hash = createHash('sha256')
  for (const input of INPUTS.map((path) => join(ROOT, path)).filter(existsSync)) {
    hash.update(readFileSync(input))
  }
  const folder = join(CACHE, 'editor-types', hash.digest('hex').slice(0, 16))
  const file = join(folder, 'declarations.json')
  if (existsSync(file)) return file

  const { collectDeclarations } = await import('./editor-declarations.ts')
  mkdirSync(folder, { recursive: true })
  // Another build may be reading it, so it appears whole or not at all.
  const partial = `${file}.${process.pid}`
  writeFileSync(partial, JSON.stringify(collectDeclarations(ROOT)))
  renameSync(partial, file)
  return file
}
