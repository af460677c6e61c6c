import type { Browser, BrowserContext, Page } from '@playwright/test'
import { type LinkedProject, linkTo, Sandbox } from '../support/sandbox.ts'
import { now, whenShown } from './timing.ts'

/** Long enough for a tab, the editor or a warming engine to finish what it was doing. */
export const REST_MS = 1000
const WARM_UP_MS = 5000

export interface Bench {
  browser: Browser
  siteUrl: string
  runs: number
}

export interface Figure {
  measure: string
  unit: 'ms' | 'kB' | 'MB'
  value: number
  against?: number
  /** How `value` and `against` are compared. A ratio, unless this says otherwise. */
  as?: 'difference'
  limit?: number
}

/** A profile with nothing cached, which is closed afterwards. */
export async function inNewProfile<Result>(
  { browser, siteUrl }: Bench,
  use: (profile: BrowserContext) => Promise<Result>,
): Promise<Result> {
  const profile = await browser.newContext({ baseURL: siteUrl })
  // An event's own time stamp includes the time that it waited for a busy page.
  await profile.addInitScript(`for (const type of ['click', 'keydown'])
    addEventListener(type, (event) => (window.lastInput = performance.timeOrigin + event.timeStamp), true)`)
  try {
    return await use(profile)
  } finally {
    await profile.close()
  }
}

export async function openTab(profile: BrowserContext): Promise<Page> {
  const page = await profile.newPage()
  await page.waitForTimeout(REST_MS)
  return page
}

async function timeInput(page: Page, word: string, input: () => Promise<void>): Promise<number> {
  const [shown] = await Promise.all([whenShown(page, word), input()])
  return shown - (await page.evaluate<number>('window.lastInput'))
}

export function timeRun(sandbox: Sandbox, word: string): Promise<number> {
  return timeInput(sandbox.page, word, () => sandbox.button('Run').click())
}

export async function timeSave(
  sandbox: Sandbox,
  path: string,
  text: string,
  word: string,
): Promise<number> {
  await sandbox.type(path, text)
  // Well short of the pause that would apply the edit by itself.
  await sandbox.page.waitForTimeout(150)
  return timeInput(sandbox.page, word, () => sandbox.page.keyboard.press('ControlOrMeta+s'))
}

/** Presses Run the moment that the button appears. */
export async function timeLink(
  page: Page,
  project: LinkedProject,
  word: string,
): Promise<{ fromRun: number; fromLink: number }> {
  const opened = now()
  await page.goto(linkTo(project), { waitUntil: 'commit' })
  const fromRun = await timeRun(new Sandbox(page), word)
  return { fromRun, fromLink: fromRun + (await page.evaluate<number>('window.lastInput')) - opened }
}

/** Opens the link, and leaves the page alone for as long as a reader would look at it. */
export async function openAndRest(page: Page, project: LinkedProject): Promise<Sandbox> {
  await page.goto(linkTo(project))
  const sandbox = new Sandbox(page)
  await sandbox.editor.waitFor()
  await page.waitForTimeout(WARM_UP_MS)
  return sandbox
}
