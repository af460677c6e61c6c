import { spawnSync } from 'node:child_process'
import fs from 'node:fs'
import { join } from 'node:path'
import { afterEach, expect, test, vi } from 'vitest'
import { ROOT } from '../../.vitepress/paths.ts'
import { scratchFolder } from '../../tests/support/scratch.ts'
import { findChromium } from './browsers.ts'
import { isSupportedNode, packagesAreCurrent } from './packages.js'

afterEach(() => void vi.unstubAllEnvs())

const LOCKFILE = JSON.stringify({
  packages: {
    '': { version: '0.1.0' },
    'node_modules/a': { version: '1.0.0' },
    'node_modules/native': { version: '1.0.0', optional: true },
  },
})

test.each([
  [{}, false],
  [{ a: '1.0.0' }, true],
  [{ a: '0.9.0' }, false],
  [{ a: '1.0.0', native: '0.9.0' }, false],
])('with %j installed, the packages are current: %s', (installed, isCurrent) => {
  const manifests = Object.entries(installed).map(([name, version]) => [
    `node_modules/${name}/package.json`,
    JSON.stringify({ version }),
  ])
  const root = scratchFolder({ 'package-lock.json': LOCKFILE, ...Object.fromEntries(manifests) })
  expect(packagesAreCurrent(root)).toBe(isCurrent)
})

test('the entry loads with no packages, and says so when it cannot install them', () => {
  const root = scratchFolder({
    'package.json': '{ "type": "module" }',
    'package-lock.json': LOCKFILE,
  })
  fs.cpSync(join(ROOT, 'scripts'), join(root, 'scripts'), { recursive: true })
  const options = { cwd: root, env: { PATH: root }, encoding: 'utf8' } as const
  expect(spawnSync(process.execPath, ['scripts/run.js', 'start'], options)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('`npm ci` failed'),
  })
})

test('accepts the versions of Node.js that Vite does', () => {
  const versions = ['18.20.0', '20.18.9', '20.19.0', '21.7.0', '22.11.0', '22.12.0', '24.0.0']
  expect(versions.filter(isSupportedNode)).toEqual(['20.19.0', '22.12.0', '24.0.0'])
})

test('finds Chromium on the PATH, or where HOOKSCOPE_CHROMIUM says', () => {
  const folder = scratchFolder({ 'chromium-browser': '', mine: '' })
  vi.stubEnv('PATH', folder).stubEnv('HOOKSCOPE_CHROMIUM', '')
  expect(findChromium()).toBe(join(folder, 'chromium-browser'))
  vi.stubEnv('HOOKSCOPE_CHROMIUM', join(folder, 'mine'))
  expect(findChromium()).toBe(join(folder, 'mine'))
  vi.stubEnv('HOOKSCOPE_CHROMIUM', join(folder, 'gone'))
  expect(findChromium).toThrow('HOOKSCOPE_CHROMIUM is')
})
