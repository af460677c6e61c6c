import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { BUILT_IN_PACKAGES } from '../engines/browser/packages.ts'
import { completeManifest, PINNED_VERSIONS } from './manifest.ts'

const manifestOf = (files, name?) => JSON.parse(completeManifest(files, name)['package.json'])
const packagesOf = (files) => Object.keys(manifestOf(files).devDependencies)

test('the pins are the versions that the engine runs', () => {
  for (const name of ['vite', ...BUILT_IN_PACKAGES]) {
    const installed = JSON.parse(readFileSync(`node_modules/${name}/package.json`, 'utf8'))
    expect(PINNED_VERSIONS[name]).toBe(installed.version)
  }
})

test('a project with no manifest gets a whole one', () => {
  expect(manifestOf({ 'index.html': '' }, 'Café: my first plugin')).toEqual({
    name: 'cafe-my-first-plugin',
    private: true,
    type: 'module',
    scripts: { dev: 'vite', build: 'vite build', preview: 'vite preview' },
    devDependencies: { vite: PINNED_VERSIONS.vite },
  })
})

test("what the reader's manifest says is kept, its silence on `type` too", () => {
  const own = { name: 'mine', scripts: { dev: 'vite --open' }, dependencies: { vite: '^7.0.0' } }
  const files = { 'package.json': JSON.stringify(own), 'a.js': "import 'vue'" }
  expect(manifestOf(files)).toEqual({
    ...own,
    scripts: { dev: 'vite --open', build: 'vite build', preview: 'vite preview' },
    devDependencies: { vue: PINNED_VERSIONS.vue },
  })
  const complete = completeManifest(files)
  expect(completeManifest(complete)).toBe(complete)
})

test.each([
  [{ 'a.scss': '' }, ['sass', 'vite']],
  [{ 'A.vue': '<style lang="scss"></style>' }, ['sass', 'vite', 'vue']],
  [{ 'index.html': "<script type=module>import { ref } from 'vue'</script>" }, ['vite', 'vue']],
  [{ 'vite.config.js': 'const code = `import { h } from "vue"`' }, ['vite', 'vue']],
  [{ 'vite.config.cjs': "const yaml = require('js-yaml')" }, ['js-yaml', 'vite']],
  [{ 'vite.config.js': "import 'tailwindcss/resolveConfig.js'" }, ['tailwindcss', 'vite']],
  [
    { 'postcss.config.js': 'export default { plugins: { autoprefixer: {} } }' },
    ['autoprefixer', 'vite'],
  ],
  [{ 'vite.config.ts': "import './é/p.js'", 'é/p.ts': "import '@a/b/c'" }, ['@a/b', 'vite']],
  [{ 'vite.config.js': "import 'fs/promises'; import 'node:url'; import 'buffer'" }, ['vite']],
  [{ 'vite.config.js': "import 'local'", 'node_modules/local/index.js': '' }, ['vite']],
])('packages of %j', (files, expected) => {
  expect(packagesOf(files)).toEqual(expected)
})

test('aliases and virtual modules are not installed, and a doubtful name cannot stop an install', () => {
  const manifest = manifestOf({
    'vite.config.js': "export default { resolve: { alias: { '@lib': '/lib', routes: '/r.js' } } }",
    'src/main.js': ['virtual:x', '@lib/a', 'routes', '@/a', '~icons/a', 'src/b.js', 'nanoid']
      .map((specifier) => `import '${specifier}'`)
      .join('\n'),
  })
  expect(Object.keys(manifest.devDependencies)).toEqual(['vite'])
  expect(manifest.optionalDependencies).toEqual({ nanoid: 'latest' })
})

test.each(['{', '[]', '{ "scripts": 1 }'])('the manifest %s is refused by name', (text) => {
  expect(() => completeManifest({ 'package.json': text })).toThrow(/^package\.json cannot be used/)
})
