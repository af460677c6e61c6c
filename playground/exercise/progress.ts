import * as v from 'valibot'

const PREFIX = 'hookscope:exercise:'
const FORMAT_VERSION = 1

/** From least to most. `assisted` means that it was the loaded solution that passed. */
const STATUSES = ['new', 'started', 'assisted', 'solved'] as const

const Versioned = v.pipe(v.string(), v.parseJson(), v.looseObject({ version: v.number() }))
const Fields = v.object({
  status: v.picklist(STATUSES),
  /** The reader's files from just before the solution was loaded. */
  ownFiles: v.optional(v.record(v.string(), v.string())),
})

export type Status = (typeof STATUSES)[number]
export type Progress = v.InferOutput<typeof Fields>

type Store = Pick<Storage, 'getItem' | 'setItem'>

export const NO_PROGRESS: Progress = { status: 'new' }

/** Progress never goes back: a solved exercise stays solved while the reader plays on. */
export function furthest(first: Status, second: Status): Status {
  return STATUSES.indexOf(first) > STATUSES.indexOf(second) ? first : second
}

function readRecord(store: Store, exercise: string): { version: number } | undefined {
  const record = v.safeParse(Versioned, store.getItem(PREFIX + exercise))
  return record.success ? record.output : undefined
}

/** A record that is damaged, or of another version, reads as no progress. */
export function readProgress(store: Store, exercise: string): Progress {
  const record = readRecord(store, exercise)
  const fields = v.safeParse(Fields, record)
  return record?.version === FORMAT_VERSION && fields.success ? fields.output : NO_PROGRESS
}

/** Each exercise has its own key, so two tabs do not overwrite each other. */
export function writeProgress(store: Store, exercise: string, progress: Progress): void {
  if ((readRecord(store, exercise)?.version ?? 0) > FORMAT_VERSION) {
    throw new Error('A newer version of this site saved it. Reload the page.')
  }
  store.setItem(PREFIX + exercise, JSON.stringify({ version: FORMAT_VERSION, ...progress }))
}
