import { zipSync } from 'fflate'
import { ProjectError } from './error.ts'
import { toBytes } from './limits.ts'
import { completeManifest, DEFAULT_PROJECT_NAME } from './manifest.ts'
import type { Project, ProjectFiles } from './types.ts'

/** An ordinary Vite project, with its files at the top of the zip. */
export function exportZip(
  project: Pick<Project, 'files'>,
  name = DEFAULT_PROJECT_NAME,
): Uint8Array<ArrayBuffer> {
  const entries = Object.entries(runnableFiles(project.files, name))
  const zip = zipSync(Object.fromEntries(entries.map(([path, file]) => [path, toBytes(file)])))
  return zip as Uint8Array<ArrayBuffer>
}

/** A half-typed `package.json` goes in as it is: it must not keep readers from their work. */
function runnableFiles(files: ProjectFiles, name: string): ProjectFiles {
  try {
    return completeManifest(files, name)
  } catch (error) {
    if (error instanceof ProjectError) return files
    throw error
  }
}
