import fs from 'node:fs'
import path from 'node:path'
import { parseManifest } from '../../project/example-schema.ts'
import type { ExampleManifest } from '../../project/example.ts'
import { decodeFile } from '../../project/text.ts'
import type { Mode, ProjectFiles } from '../../project/types.ts'
import { REPOSITORY } from './workspace.ts'

export const EXAMPLES_FOLDER = path.join(REPOSITORY, 'docs/examples')
const MANIFEST = 'example.json'
/** What running an example in place leaves behind. */
const LEFTOVERS = ['node_modules', 'dist', '.DS_Store']

export interface Example {
  manifest: ExampleManifest
  files: ProjectFiles
}

export function listExamples(): string[] {
  return fs
    .readdirSync(EXAMPLES_FOLDER)
    .filter((name) => fs.existsSync(path.join(EXAMPLES_FOLDER, name, MANIFEST)))
    .sort()
}

export function readExample(folder: string): Example {
  const file = path.join(folder, MANIFEST)
  const manifest = parseManifest(fs.readFileSync(file, 'utf8'), path.relative(REPOSITORY, file))
  return { manifest, files: readProjectFolder(folder, [MANIFEST]) }
}

/** The mode that an example opens in, and any other that it has claims for. */
export function modesOf(manifest: ExampleManifest): Mode[] {
  return (['dev', 'build'] as const).filter(
    (mode) => manifest[mode] || mode === (manifest.mode ?? 'dev'),
  )
}

/** `skip` names entries at the top of the folder. */
export function readProjectFolder(folder: string, skip: string[] = []): ProjectFiles {
  const files: ProjectFiles = {}
  const visit = (prefix: string): void => {
    for (const name of fs.readdirSync(path.join(folder, prefix)).sort()) {
      const relative = prefix + name
      if (skip.includes(relative) || LEFTOVERS.includes(relative)) continue
      const file = path.join(folder, relative)
      if (fs.statSync(file).isDirectory()) visit(`${relative}/`)
      else files[relative] = decodeFile(relative, new Uint8Array(fs.readFileSync(file))).content
    }
  }
  visit('')
  return files
}
