import type { ProjectFiles } from '../../../project/types.ts'
import type { Problem } from '../../../trace/events.ts'
import { BUILT_IN_PACKAGES, describeMissingPackage, packageNameOf } from '../packages.ts'

/** How Vite and Rolldown say that they looked for a package in vain. */
const NOT_FOUND =
  /(?:failed to resolve import|Preprocessor dependency|Cannot find module|Failed to load url) ['"]?([^'"\s]+)|^(terser) not found|Failed to load `transformWith(Esbuild)`/im

function advice(message: string): Problem {
  return { severity: 'warning', source: 'engine', message, remedy: 'use-webcontainer' }
}

/** Vite's own error stays as it is; this is what the engine can add to it. */
export function adviseOnMissingPackage({ message }: Problem): Problem | undefined {
  if (message.includes('WebContainer engine')) return undefined
  const specifier = NOT_FOUND.exec(message)?.slice(1).find(Boolean)
  const name = specifier && packageNameOf(specifier.toLowerCase())
  if (!name || name === 'vite' || BUILT_IN_PACKAGES.includes(name)) return undefined
  return advice(describeMissingPackage(name))
}

/** A project that asks for another major version of Vite would be misled by this one. */
export function adviseOnViteVersion(files: ProjectFiles, running: string): Problem | undefined {
  const wanted = /"vite"\s*:\s*"([\^~]?(\d+)[\w.-]*)"/.exec(String(files['package.json'] ?? ''))
  if (!wanted || wanted[2] === running.split('.')[0]) return undefined
  return advice(
    `package.json asks for Vite ${wanted[1]}, but the built-in engine always runs Vite ${running}. The WebContainer engine installs the version that you name.`,
  )
}
