// Runs scripts/<name>.ts, first installing the packages if need be. This file and its imports are
// plain JavaScript that needs no package, so that they work in a fresh clone.
import { ensurePackages } from './setup/packages.js'

const [name] = process.argv.splice(2, 1)

try {
  ensurePackages()
  const { register } = await import('tsx/esm/api')
  register()
  await import(`./${name}.ts`)
} catch (error) {
  console.error(`hookscope: ${error instanceof Error ? error.message : error}`)
  process.exit(1)
}
