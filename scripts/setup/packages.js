import { spawnSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'

const ROOT = fileURLToPath(new URL('../..', import.meta.url))

/**
 * @param {string} folder
 * @returns {string | undefined}
 */
function installedVersion(folder) {
  try {
    return JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')).version
  } catch {
    return undefined
  }
}

/**
 * Whether node_modules holds what the lockfile lists, however it got there.
 * @param {string} root
 * @returns {boolean}
 */
export function packagesAreCurrent(root) {
  /** @type {{ packages: Record<string, { version: string, optional?: boolean }> }} */
  const { packages } = JSON.parse(readFileSync(join(root, 'package-lock.json'), 'utf8'))
  return Object.entries(packages).every(([path, { version, optional }]) => {
    const installed = installedVersion(join(root, path))
    return path === '' || (installed ? installed.replace(/^v/, '') === version : optional)
  })
}

/**
 * @param {string} version
 * @returns {boolean}
 */
export function isSupportedNode(version) {
  const [major, minor] = version.split('.').map(Number)
  return (major === 20 && minor >= 19) || (major === 22 && minor >= 12) || major > 22
}

/** @returns {void} */
export function ensurePackages() {
  if (!isSupportedNode(process.versions.node)) {
    throw new Error(`Vite needs Node.js 20.19+ or 22.12+, and this is ${process.version}.`)
  }
  if (packagesAreCurrent(ROOT)) return
  console.error('Installing the packages…')
  // An npm command that runs this one passes its own settings down, such as --global or --omit.
  const flags = ['--include=dev', '--include=optional', '--no-global', '--no-dry-run']
  const quiet = ['--no-audit', '--no-fund', '--loglevel=error']
  const { status } = spawnSync('npm', ['ci', '--ignore-scripts', ...flags, ...quiet], {
    cwd: ROOT,
    stdio: ['ignore', process.stderr, process.stderr],
    shell: process.platform === 'win32',
  })
  if (status !== 0) throw new Error('`npm ci` failed, so the packages are not installed.')
}
