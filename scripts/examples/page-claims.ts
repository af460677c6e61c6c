import { setTimeout as sleep } from 'node:timers/promises'
import type { Frame } from '@playwright/test'
import type { Edit } from '../../playground/project/example.ts'
import type { ProjectFiles } from '../../playground/project/types.ts'

const PATIENCE_MS = 15_000

const squeeze = (text: string): string => text.replace(/\s+/g, ' ')

/** Asks again until there is nothing to object to, or gives the last objections. */
export async function eventually(object: () => string[] | Promise<string[]>): Promise<string[]> {
  const deadline = performance.now() + PATIENCE_MS
  for (;;) {
    const objections = await object()
    if (!objections.length || performance.now() > deadline) return objections
    await sleep(100)
  }
}

export async function readPageText(frame: Frame | null): Promise<string> {
  // The page may be in the middle of a reload.
  const text = await frame?.evaluate(() => document.body?.innerText).catch(() => '')
  return squeeze(text ?? '')
}

export function checkPageText(
  frame: () => Frame | null,
  label: string,
  parts: string[] = [],
): Promise<string[]> {
  return eventually(async () => {
    const text = await readPageText(frame())
    return parts
      .filter((part) => !text.includes(squeeze(part)))
      .map((part) => `${label}: ${JSON.stringify(part)} is not in ${JSON.stringify(text)}`)
  })
}

/** The text of the file that a claim edits, once edited. */
export function applyEdit(files: ProjectFiles, edit: Edit): string {
  const text = files[edit.file]
  if (typeof text !== 'string' || !text.includes(edit.replace)) {
    throw new Error(`${edit.file} does not contain ${JSON.stringify(edit.replace)}`)
  }
  return text.replace(edit.replace, () => edit.with)
}
