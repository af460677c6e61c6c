import type { Browser, Page } from '@playwright/test'
import { createNodeEngine } from '../../playground/engines/node/index.ts'
import { RunObserver } from '../../playground/engines/node/observer.ts'
import { makePortable } from '../../playground/engines/node/portable.ts'
import { probeSource } from '../../playground/preview/probe.ts'
import type { Claims } from '../../playground/project/example.ts'
import type { Project } from '../../playground/project/types.ts'
import { checkClaims } from '../../playground/trace/claims.ts'
import type { TraceEvent } from '../../playground/trace/events.ts'
import { createTrace, type Trace } from '../../playground/trace/trace.ts'
import { applyEdit, checkPageText, eventually, readPageText } from './page-claims.ts'

export interface Checked {
  trace: Trace
  broken: string[]
  /** Claims that were not checked. */
  open: string[]
  text?: string
}

/** Runs a project on native Vite with its page in Chromium, and checks every claim. */
export async function checkInBrowser(
  browser: Browser,
  project: Project,
  claims: Claims,
): Promise<Checked> {
  const engine = createNodeEngine()
  const observer = new RunObserver(engine)
  const page = await openProbedPage(browser, observer)
  const frame = page.mainFrame.bind(page)
  const traceNow = (): Trace => createTrace(makePortable(observer.events))
  try {
    await engine.start(project)
    const url = await observer.outcome()
    if (url) await page.goto(url)
    const broken = await checkPageText(frame, 'text', claims.text)
    if (url) await observer.idle()
    const checkTrace = (): string[] => checkClaims(claims, traceNow(), { sawPage: true }).broken
    const text = await readPageText(frame())

    // An edit may restart the server, so claims about the trace count as met before it or after.
    const before = claims.afterEdit || !url ? checkTrace() : await eventually(checkTrace)
    if (!claims.afterEdit)
      return { trace: traceNow(), broken: [...broken, ...before], open: [], text }
    await engine.write({ [claims.afterEdit.file]: applyEdit(project.files, claims.afterEdit) })
    broken.push(...(await checkPageText(frame, 'afterEdit.text', claims.afterEdit.text)))
    if (before.length) broken.push(...(await eventually(checkTrace)))
    return { trace: traceNow(), broken, open: [], text }
  } finally {
    await Promise.all([page.close(), engine.dispose()])
  }
}

/** The sandbox's own probe reports the page's errors, so they are worded as under Problems. */
async function openProbedPage(browser: Browser, observer: RunObserver): Promise<Page> {
  const page = await browser.newPage()
  await page.exposeFunction('reportToHookscope', (event: TraceEvent) => observer.add([event]))
  await page.addInitScript(`
    addEventListener('message', ({ data }) => data?.hookscope && reportToHookscope(data.hookscope))
    ;${probeSource}`)
  return page
}
