import type { TraceEvent } from '../playground/trace/events.ts'

// A module's code passes through every plugin, so a recording repeats long strings, often further
// apart than gzip can see. The file holds each once: a line of strings, then a line of events.

const REFERENCE = '\u0001'
const SHORTEST_SHARED = 24

export function packRecording(events: TraceEvent[]): string {
  const places = new Map<string, number>()
  const body = JSON.stringify(events, (_key, value: unknown) => {
    if (typeof value !== 'string') return value
    if (value.length < SHORTEST_SHARED && !value.startsWith(REFERENCE)) return value
    if (!places.has(value)) places.set(value, places.size)
    return REFERENCE + places.get(value)
  })
  return `[${JSON.stringify([...places.keys()])},\n${body}]`
}

export function unpackRecording(text: string): TraceEvent[] {
  const split = text.indexOf(',\n')
  const strings: string[] = JSON.parse(text.slice(1, split))
  return JSON.parse(text.slice(split + 2, -1), (_key, value: unknown) =>
    typeof value === 'string' && value.startsWith(REFERENCE)
      ? strings[Number(value.slice(1))]
      : value,
  )
}

export async function fetchRecording(url: string | undefined): Promise<TraceEvent[] | undefined> {
  if (!url) return undefined
  const response = await fetch(url)
  if (!response.ok) throw new Error(`The recording could not be fetched (HTTP ${response.status}).`)
  return unpackRecording(await response.text())
}
