import { createHash } from 'node:crypto'
import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { modesOf, readExample } from '../../playground/engines/node/examples.ts'
import type { ExampleManifest } from '../../playground/project/example.ts'
import type { Mode, ProjectFiles } from '../../playground/project/types.ts'
import { EXAMPLES } from '../paths.ts'

export interface Example {
  name: string
  manifest: ExampleManifest
  files: ProjectFiles
  /** The mode that it opens in. */
  mode: Mode
  /** The modes that are recorded. */
  modes: Mode[]
}

export function findExample(name: string): Example {
  if (!/^[\w-]+$/.test(name) || !existsSync(join(EXAMPLES, name, 'example.json'))) {
    throw new Error(`There is no example "${name}": docs/examples/${name}/example.json is missing.`)
  }
  const { manifest, files } = readExample(join(EXAMPLES, name))
  return { name, manifest, files, mode: manifest.mode ?? 'dev', modes: modesOf(manifest) }
}

/** Changes whenever one of the example's files does. */
export function revisionOf(example: Example): string {
  return createHash('sha256').update(JSON.stringify(example)).digest('hex')
}
