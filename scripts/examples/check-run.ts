import type { Frame } from '@playwright/test'
import type { Engine } from '../../playground/engines/engine.ts'
import type { RunObserver } from '../../playground/engines/node/observer.ts'
import { makePortable } from '../../playground/engines/node/portable.ts'
import type { Claims } from '../../playground/project/example.ts'
import type { Project } from '../../playground/project/types.ts'
import { checkClaims } from '../../playground/trace/claims.ts'
import { createTrace, type Trace } from '../../playground/trace/trace.ts'
import { applyEdit, checkPageText, eventually, readPageText } from './page-claims.ts'

/** An engine with a browser to show its page. */
export interface Rig {
  engine: Pick<Engine, 'start' | 'write'>
  observer: RunObserver
  show(url: string): Promise<unknown>
  frame(): Frame | null
}

export interface Checked {
  /** As it stood before any edit. */
  trace: Trace
  broken: string[]
  /** Claims that were not checked. */
  open: string[]
  text?: string
}

/** Runs a project, loads its page, and checks every claim. Without claims it only observes. */
export async function checkRun(rig: Rig, project: Project, claims?: Claims): Promise<Checked> {
  const { engine, observer, frame } = rig
  let latest: { of: Trace; trace: Trace } | undefined
  function traceNow(): Trace {
    if (latest?.of !== observer.trace || latest.trace.eventCount !== observer.events.length) {
      latest = { of: observer.trace, trace: createTrace(makePortable(observer.events)) }
    }
    return latest.trace
  }
  const checkTrace = (): string[] =>
    claims ? checkClaims(claims, traceNow(), { sawPage: true }).broken : []

  await engine.start(project)
  const url = await observer.outcome()
  if (url) await rig.show(url)
  const broken = await checkPageText(frame, 'text', claims?.text)
  // An edit may restart the server, so claims about the trace count as met before it or after.
  const before = claims?.afterEdit || !url ? checkTrace() : await eventually(checkTrace)
  if (url) await observer.idle()
  const seen = { trace: traceNow(), open: [], text: url && (await readPageText(frame())) }
  if (!claims?.afterEdit) return { ...seen, broken: [...broken, ...checkTrace()] }

  await engine.write({ [claims.afterEdit.file]: applyEdit(project.files, claims.afterEdit) })
  broken.push(...(await checkPageText(frame, 'afterEdit.text', claims.afterEdit.text)))
  if (before.length) broken.push(...(await eventually(checkTrace)))
  return { ...seen, broken }
}
