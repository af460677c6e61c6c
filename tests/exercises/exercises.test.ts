import { readdirSync } from 'node:fs'
import { chromium } from '@playwright/test'
import { afterAll, describe, expect, test } from 'vitest'
import { readExample, readProjectFolder } from '../../playground/engines/node/examples.ts'
import { reportsOf } from '../../playground/exercise/evidence.ts'
import { judge } from '../../playground/exercise/judge.ts'
import { openNativeRig } from '../../scripts/examples/in-browser.ts'
import { findChromium, FRUGAL_TEST_FLAGS } from '../../scripts/setup/browsers.ts'
import { randomName } from '../support/sandbox.ts'
import { ATTEMPTS, STARTS } from './attempts.ts'

const PATIENCE = { timeout: 45_000, interval: 30 }

const browser = await chromium.launch({ executablePath: findChromium(), args: FRUGAL_TEST_FLAGS })
const { engine, observer, show, close } = await openNativeRig(browser)
afterAll(() => close().then(() => browser.close()))

const names = readdirSync('docs/exercises')

/** Runs `files` on native Vite with the page in Chromium, until the shortfalls are as expected. */
async function expectVerdict({ exercise, start }, files, mode, unmet?) {
  const shortfalls = () =>
    [...judge(exercise, start, mode, { files, trace: observer.trace }).values()].filter(Boolean)
  const expected = unmet ? expect.arrayContaining([expect.stringContaining(unmet)]) : []
  await engine.start({ files, mode })
  await show(await observer.outcome())
  if ('headline.txt' in files) {
    await observer.until('the page to run', (trace) => reportsOf(trace).length)
    await observer.until('the HMR connection', ({ messages }) =>
      messages.some(({ text }) => text?.includes('[vite] connected')),
    )
    files = { ...files, 'headline.txt': randomName() }
    await engine.write({ 'headline.txt': files['headline.txt'] })
  }
  await expect.poll(shortfalls, PATIENCE).toEqual(expected)
  // The verdict must be the lasting one, and not one that a loading page passes through.
  await observer.idle()
  await expect.poll(shortfalls, PATIENCE).toEqual(expected)
}

test('each exercise has a page and a failing start', () => {
  const pages = readdirSync('docs/guide').filter((file) => file.startsWith('exercise-'))
  expect(pages).toEqual(names.map((name) => `${name}.md`))
  expect(names).toEqual(
    Object.keys(STARTS)
      .map((name) => `exercise-${name}`)
      .sort(),
  )
})

describe.each(names)('%s', async (name) => {
  const exercise = (await import(`../../docs/exercises/${name}/goals.ts`)).default
  const start = readExample(`docs/examples/${name}`).files
  const solution = { ...start, ...readProjectFolder(`docs/exercises/${name}/solution`) }
  const short = name.replace('exercise-', '')

  async function check(files, { unmet, mode = 'dev' } = {}) {
    const modes = unmet ? [mode] : new Set(exercise.goals.map((goal) => goal.mode))
    for (const each of modes) await expectVerdict({ exercise, start }, files, each, unmet)
  }

  test('the start fails', () => check(start, STARTS[short]))
  test('the solution passes', () => check(solution))

  for (const attempt of ATTEMPTS.filter((each) => each.exercise === short)) {
    test(`${attempt.title} ${attempt.unmet ? 'fails' : 'passes'}`, async () => {
      const { file = 'vite.config.js' } = attempt
      const files = attempt.start ? start : solution
      const text = files[file].replace(...(attempt.start ?? attempt.solution))
      expect(text).not.toBe(files[file])
      await check({ ...files, [file]: text }, attempt)
    })
  }
})
