import { CANCEL } from './packets.ts'

const CONTROL = String.raw`\[[0-?]{0,64}[ -/]{0,4}`
const COMMAND = String.raw`\][^\x07\x1b\x18\n]{0,2048}`
const SHORT = String.raw`[ -/]{0,4}`

/** A sequence that breaks off is removed as far as it goes, as a terminal would do. */
const ESCAPE = new RegExp(
  String.raw`\x1b(?:${CONTROL}[@-~]?|${COMMAND}\x07?|${SHORT}[0-~]?)|${CANCEL}`,
  'g',
)
const UNFINISHED = new RegExp(String.raw`\x1b(?:${CONTROL}|${COMMAND}|${SHORT})$`)

/** Returns the function that removes ANSI codes from a stream, wherever its chunks are cut. */
export function createEscapeStripper(): (chunk: string) => string {
  let held = ''
  return (chunk) => {
    const text = held + chunk
    held = UNFINISHED.exec(text)?.[0] ?? ''
    return text.slice(0, text.length - held.length).replace(ESCAPE, '')
  }
}
