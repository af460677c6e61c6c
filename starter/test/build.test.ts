import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { build, type InlineConfig } from 'vite'
import { expect, test } from 'vitest'
import { createProject } from './project.ts'

async function buildAndRun(config: InlineConfig & { root: string }) {
  const outDir = join(config.root, 'out')
  await build({
    ...config,
    build: { outDir, lib: { entry: 'main.js', formats: ['es'], fileName: () => 'main.mjs' } },
  })
  return (await import(pathToFileURL(join(outDir, 'main.mjs')).href)).default
}

test('bundles the flags, with the overrides applied', async () => {
  const project = await createProject(
    { 'beta.json': '{ "search": true, "chat": false }' },
    { file: 'beta.json', overrides: { chat: true } },
  )
  expect(await buildAndRun(project)).toEqual({ search: true, chat: true })
})

test('fails the build when the file is missing', async () => {
  await expect(buildAndRun(await createProject({}))).rejects.toThrow('Cannot read flags from')
})
