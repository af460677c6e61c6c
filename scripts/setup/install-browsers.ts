import { existsSync, readFileSync } from 'node:fs'
import { findChromium, locateChromium, locateFirefox } from './browsers.ts'
import { run, runTool } from './commands.ts'

function isDebian(): boolean {
  const release = '/etc/os-release'
  return existsSync(release) && /^ID="?debian"?$/m.test(readFileSync(release, 'utf8'))
}

async function aptInstall(...names: string[]): Promise<void> {
  const apt = (...args: string[]): Promise<void> => {
    const command = ['DEBIAN_FRONTEND=noninteractive', 'apt-get', '-qq', ...args]
    return process.getuid?.() === 0
      ? run('env', command, {}, 'apt-get')
      : run('sudo', ['env', ...command])
  }
  console.log(`Installing Debian's ${names.join(' and ')}…`)
  // One list that cannot be refreshed need not be the one that has the package.
  await apt('update').catch((error: Error) => console.warn(error.message))
  await apt('install', '--yes', '--no-install-recommends', ...names)
}

/** On Debian it comes from apt, elsewhere from Playwright. */
export async function ensureChromium(): Promise<string> {
  if (locateChromium()) return findChromium()
  try {
    if (isDebian()) await aptInstall('chromium', 'chromium-headless-shell')
    else await runTool('playwright', ['install', '--no-shell', 'chromium'])
  } catch (cause) {
    throw new Error(
      `Chromium could not be installed: ${(cause as Error).message} Install it yourself, or set HOOKSCOPE_CHROMIUM to its path.`,
      { cause },
    )
  }
  return findChromium()
}

export async function ensureFirefox(): Promise<void> {
  if (locateFirefox()) return
  if (!isDebian()) throw new Error('Install Firefox, or set HOOKSCOPE_FIREFOX to its path.')
  await aptInstall('firefox-esr')
}
