import { tmpdir } from 'node:os'
import { expect, test } from 'vitest'
import { stagesOf } from '../../components/guide/lifecycle.ts'
import { createTrace } from '../../playground/trace/trace.ts'
import { ROOT } from '../paths.ts'
import { findExample } from './catalog.ts'
import { recordingOf } from './recordings.ts'

function withClaims(name, mode, claims) {
  return recordingOf({ ...findExample(name), manifest: { title: name, [mode]: claims } }, mode)
}

test.each(['dev', 'build'])('a %s recording names no folder of this machine', async (mode) => {
  const text = JSON.stringify(await recordingOf(findExample('home'), mode))
  expect(text).toContain('/project/src/main.js')
  expect(text).not.toContain(`${ROOT}/`)
  expect(text).not.toContain(`${tmpdir()}/`)
})

test('an example has to say when it fails, and only then', async () => {
  await expect(withClaims('context-error', 'build', {})).rejects.toThrow(
    /"context-error" fails in build[^]*No alerts/,
  )
  await expect(withClaims('context-error', 'dev', {})).rejects.toThrow('fails in dev')
  await expect(withClaims('home', 'build', { fails: true })).rejects.toThrow('works in build')
  await expect(withClaims('context-error', 'build', { fails: true })).resolves.toContainEqual({
    type: 'failed',
  })
})

test('the lifecycle diagram follows the recordings', async () => {
  const stagesIn = async (mode) => {
    const stages = stagesOf(createTrace(await recordingOf(findExample('every-hook'), mode)), mode)
    return Object.fromEntries(stages.map(({ title, hooks }) => [title, hooks.map((h) => h.name)]))
  }
  const dev = await stagesIn('dev')
  expect(Object.keys(dev)).toEqual(['Config', 'Server start', 'HTML', 'Each module'])
  expect(dev['Each module']).toEqual(['resolveId', 'load', 'transform'])
  const build = await stagesIn('build')
  expect(Object.keys(build)).toEqual([
    'Config',
    'Build start',
    'Each module',
    'Build end',
    'Output',
    'Preview server',
  ])
  expect(build['Build start']).toContain('outputOptions')
  expect(build.Output).toContain('transformIndexHtml')
})
