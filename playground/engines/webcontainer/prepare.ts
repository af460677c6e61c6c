import { withManifest } from '../../project/defaults.ts'
import type { ProjectFiles } from '../../project/types.ts'
import type { Container } from './api.ts'
import { findRolldownVersion, installBinding } from './binding.ts'
import type { InstallPlan } from './dependencies.ts'
import { npmInstall, type RunContext } from './npm.ts'
import {
  emptyFolder,
  listFolder,
  mountProject,
  PACKAGES_FOLDER,
  PROJECT_FOLDER,
  writeChanges,
} from './workspace.ts'

/** What a container's disk holds from earlier runs. A field is set once its install is complete. */
interface Installed {
  /** `names`: what the install left in `node_modules`. */
  packages?: { key: string; names: string[] }
  bindingVersion?: string
}

const installs = new WeakMap<Container, Installed>()

function installedIn(container: Container): Installed {
  const installed = installs.get(container) ?? {}
  installs.set(container, installed)
  return installed
}

/** Removes all that a project brought or wrote, Vite's caches included. Installed packages stay. */
export async function clearProject(container: Container): Promise<void> {
  await emptyFolder(container, '.', [PROJECT_FOLDER, 'node_modules'])
  await emptyFolder(container, PROJECT_FOLDER, ['node_modules'])
  await emptyFolder(container, PACKAGES_FOLDER, installedIn(container).packages?.names)
}

async function installPackages(
  context: RunContext,
  files: ProjectFiles,
  plan: InstallPlan,
): Promise<void> {
  const { container } = context
  await writeChanges(container, { 'package.json': plan.manifest })
  await npmInstall(context, PROJECT_FOLDER, plan.hasLockfile ? [] : ['--no-package-lock'])
  // npm rewrites a lockfile, and prunes packages that came as files of the project.
  await mountProject(container, files)
  const names = await listFolder(container, PACKAGES_FOLDER)
  installedIn(container).packages = { key: plan.key, names }
}

/** Puts the project and its packages on the container's disk. */
export async function prepare(
  context: RunContext,
  projectFiles: ProjectFiles,
  plan: InstallPlan,
): Promise<void> {
  const { container, run } = context
  const files = withManifest(projectFiles)
  const installed = installedIn(container)
  if (installed.packages?.key !== plan.key) installed.packages = undefined

  await run.stage('Copying the project', async () => {
    await clearProject(container)
    await mountProject(container, files)
  })
  if (!installed.packages) {
    await run.stage('Installing packages', () => installPackages(context, files, plan))
  }

  const version = await findRolldownVersion(container)
  if (!version || version === installed.bindingVersion) return
  installed.bindingVersion = undefined
  await run.stage('Installing Rolldown for WebAssembly', () => installBinding(context, version))
  installed.bindingVersion = version
}
