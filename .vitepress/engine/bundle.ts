import { build, type BuildOptions, type OutputChunk, type Plugin } from 'rolldown'
import type { Output } from './output.ts'
import { ROOT } from './paths.ts'

const PACKAGE_FOLDER = /^[^\0].*node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+/

/** Bundles one entry for the browser. The entry's chunk comes first. */
export async function bundle(output: Output, options: BuildOptions): Promise<OutputChunk[]> {
  const result = await build({
    cwd: ROOT,
    platform: 'browser',
    write: false,
    checks: { eval: false, pluginTimings: false },
    ...options,
    output: {
      format: 'esm',
      // The trace shows objects by the name of their class.
      keepNames: true,
      minify: !process.env.HOOKSCOPE_READABLE_ENGINE,
      comments: false,
      entryFileNames: '[name]-[hash].js',
      chunkFileNames: '[name]-[hash].js',
      ...options.output,
    },
  })
  const chunks = result.output.filter((file) => file.type === 'chunk')
  for (const id of chunks.flatMap((chunk) => chunk.moduleIds)) {
    const folder = PACKAGE_FOLDER.exec(id)?.[0]
    if (folder) output.credit(folder)
  }
  return chunks
}

/** Modules whose default export is a value known at build time. */
export function dataModules(modules: Record<string, unknown>): Plugin {
  return {
    name: 'data-modules',
    resolveId: (id) => (Object.hasOwn(modules, id) ? `\0data:${id}` : null),
    load: {
      filter: { id: /^\0data:/ },
      handler: (id) => `export default ${JSON.stringify(modules[id.slice('\0data:'.length)])}`,
    },
  }
}
