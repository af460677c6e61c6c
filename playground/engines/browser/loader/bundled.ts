import { rawFs } from '../node/fs.ts'
import { dirname, join } from '../node/path.ts'
import { PROJECT_ROOT } from '../protocol.ts'

const bundled = new Map<string, object>()

/**
 * Vite and Rolldown are part of the engine's bundle. Their entry files are put on the disk empty,
 * so that resolvers find them. `entries` is keyed like the package's `exports`.
 */
export function provideBundled(name: string, entries: Record<string, object>): void {
  const folder = `${PROJECT_ROOT}/node_modules/${name}`
  const { exports } = JSON.parse(rawFs.readFileSync(`${folder}/package.json`, 'utf8'))
  for (const [subpath, namespace] of Object.entries(entries)) {
    const file = join(folder, exports[subpath])
    rawFs.mkdirSync(dirname(file), { recursive: true })
    rawFs.writeFileSync(file, '')
    bundled.set(file, namespace)
  }
}

export function getBundled(file: string): object | undefined {
  return bundled.get(file)
}
