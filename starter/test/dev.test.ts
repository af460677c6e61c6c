import { writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { createServer, isRunnableDevEnvironment, type InlineConfig } from 'vite'
import { expect, onTestFinished, test } from 'vitest'
import { createProject } from './project.ts'

async function serve(config: InlineConfig) {
  // No HTTP port and no WebSocket, so tests can run side by side.
  const server = await createServer({ ...config, server: { middlewareMode: true, ws: false } })
  onTestFinished(() => server.close())
  const { client, ssr } = server.environments
  if (!isRunnableDevEnvironment(ssr)) throw new Error('The ssr environment cannot run modules')
  return { client, run: async () => (await ssr.runner.import('/main.js')).default }
}

test('gives the browser the module', async () => {
  const { client } = await serve(await createProject({ 'flags.json': '{ "search": true }' }))
  const main = await client.transformRequest('/main.js')
  const flags = await client.transformRequest('virtual:flags')
  expect(main?.code).toContain('/@id/__x00__virtual:flags')
  expect(flags?.code).toContain('"search":true')
})

test('follows an edit to the file', async () => {
  const project = await createProject({ 'flags.json': '{ "search": true }' })
  const { run } = await serve(project)
  expect(await run()).toEqual({ search: true })

  // The watcher may still be starting, so write until it notices.
  const editAndRun = async () => {
    await writeFile(join(project.root, 'flags.json'), '{ "search": false }')
    return run()
  }
  await expect.poll(editAndRun).toEqual({ search: false })
})

test.for([
  ['{ "search": "yes" }', /"search" in .*flags\.json must be true or false/],
  ['["search"]', /flags\.json must hold an object/],
  ['{ "search"', /Cannot read flags from .*flags\.json/],
] as const)('says what is wrong with %s', async ([json, message]) => {
  const { run } = await serve(await createProject({ 'flags.json': json }))
  await expect(run()).rejects.toThrow(message)
})
