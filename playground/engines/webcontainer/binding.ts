import type { Container } from './api.ts'
import { npmInstall, type RunContext } from './npm.ts'
import { PACKAGES_FOLDER, readText } from './workspace.ts'

const BINDING = '@rolldown/binding-wasm32-wasi'

async function versionOf(container: Container, folder: string): Promise<string | undefined> {
  const manifest = await readText(container, `${folder}/package.json`)
  return manifest && (JSON.parse(manifest) as { version?: string }).version
}

/** The version of the Rolldown that the project's Vite loads. Vite 6 and 7 have none. */
export async function findRolldownVersion(container: Container): Promise<string | undefined> {
  return (
    (await versionOf(container, `${PACKAGES_FOLDER}/vite/node_modules/rolldown`)) ??
    (await versionOf(container, `${PACKAGES_FOLDER}/rolldown`))
  )
}

/**
 * Without its binding, Rolldown downloads one with pnpm as it starts. npm takes a wasm32-only
 * package only with `--force`, which must not reach the reader's own install. So the binding
 * goes in the folder above the project, where Node's resolution finds it. Pointing at it with
 * `NAPI_RS_NATIVE_LIBRARY_PATH` would hand it to every other napi-rs package as well.
 */
export async function installBinding(context: RunContext, version: string): Promise<void> {
  const { fs } = context.container
  await fs.rm('node_modules', { recursive: true, force: true })
  await fs.writeFile('package.json', '{ "private": true }\n')
  await npmInstall(context, '.', [`${BINDING}@${version}`, '--force', '--no-save'])
}
