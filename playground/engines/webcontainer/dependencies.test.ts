import { expect, test } from 'vitest'
import { PINNED_VERSIONS } from '../../project/versions.ts'
import { planInstall } from './dependencies.ts'

const withManifest = (manifest, files = {}) => ({
  'package.json': JSON.stringify(manifest),
  ...files,
})
const installed = (files) => JSON.parse(planInstall(files).manifest)
const base = { dependencies: { a: '1.0.0', b: '2.0.0' } }

test('pins Vite and its Rolldown by default, and swaps the native CSS minifier', () => {
  expect(installed({})).toMatchObject({
    devDependencies: { vite: PINNED_VERSIONS.vite },
    overrides: {
      vite: { rolldown: PINNED_VERSIONS.rolldown, lightningcss: expect.stringContaining('-wasm@') },
    },
  })
})

test('leaves the reader’s own choices alone', () => {
  const older = installed(withManifest({ dependencies: { vite: '^6', lightningcss: '1.30.0' } }))
  expect(older).toMatchObject({ dependencies: { vite: '^6' } })
  expect([older.devDependencies, older.overrides]).toEqual([undefined, { vite: {} }])
  const { overrides } = installed(withManifest({ overrides: { rolldown: '1.5.0' } }))
  expect([overrides.rolldown, overrides.vite.rolldown]).toEqual(['1.5.0', undefined])
  expect(installed({ 'package-lock.json': '{}' }).overrides).toBeUndefined()
})

test('reads a complete manifest that starts with a byte order mark', () => {
  const manifest = `\ufeff${planInstall({}).manifest}`
  expect(planInstall({ 'package.json': manifest }).key).toBe(planInstall({}).key)
})

test.each([
  ['a source file', withManifest(base, { 'src/main.js': '1' }), false],
  ['the name and scripts', withManifest({ ...base, name: 'x', scripts: { dev: 'x' } }), false],
  ['the order of dependencies', withManifest({ dependencies: { b: '2.0.0', a: '1.0.0' } }), false],
  ['a version', withManifest({ dependencies: { a: '1.0.1', b: '2.0.0' } }), true],
  ['an import of the config', withManifest(base, { 'vite.config.js': "import 'c'" }), true],
  ['an install script', withManifest({ ...base, scripts: { postinstall: 'x' } }), true],
  ['a lockfile', withManifest(base, { 'package-lock.json': '{}' }), true],
  ['.npmrc', withManifest(base, { '.npmrc': 'legacy-peer-deps=true' }), true],
  ['a local package', withManifest(base, { 'plugin/package.json': '{}' }), true],
  ['a file in node_modules', withManifest(base, { 'node_modules/c/index.js': '' }), true],
])('a change of %s needs an install: $2', (_, files, expected) => {
  expect(planInstall(files).key !== planInstall(withManifest(base)).key).toBe(expected)
})
