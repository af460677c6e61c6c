import { createStore, del, promisifyRequest } from 'idb-keyval'
import { chooseDraft, DRAFT_VERSION, isDraft, type Draft, type Work } from './drafts.ts'
import { setDraftMarker } from './drafts-marker.ts'
import { currentTab } from './drafts-tab.ts'

const store = createStore('hookscope', 'drafts')
/** This page's own drafts, which outlive a change of route even when storage refuses them. */
const inMemory = new Map<string, Work>()

/** With the version in the key, a tab on an older site never overwrites a newer draft. */
function keyOf(source: string, tab: string): string {
  return `${source} ${tab} v${DRAFT_VERSION}`
}

/** The drafts of every source that starts with `prefix`. */
export async function listDrafts(prefix = ''): Promise<Draft[]> {
  const range = IDBKeyRange.bound(prefix, `${prefix}\uffff`)
  const records = await store('readonly', (drafts) => promisifyRequest(drafts.getAll(range)))
  return records.filter(isDraft)
}

export async function loadDraft(source: string): Promise<Work | undefined> {
  return inMemory.get(source) ?? findDraft(`${source} `)
}

export async function findDraft(prefix: string): Promise<Draft | undefined> {
  const [drafts, tab] = await Promise.all([listDrafts(prefix), currentTab()])
  return chooseDraft(drafts, tab)
}

export async function saveDraft(source: string, { current, earlier }: Work): Promise<void> {
  inMemory.set(source, { current, earlier })
  const tab = await currentTab()
  const draft: Draft = {
    version: DRAFT_VERSION,
    source,
    tab,
    savedAt: Date.now(),
    current,
    earlier,
  }
  const written = store('readwrite', (drafts) => {
    drafts.put(draft, keyOf(source, tab))
    // Committed now, the write needs nothing more from a page that then freezes or unloads.
    drafts.transaction.commit()
    return promisifyRequest(drafts.transaction)
  })
  const marked = async (): Promise<void> => {
    if (source.startsWith('page:')) setDraftMarker(source)
  }
  await Promise.all([written, marked()])
}

export function deleteDraft({ source, tab }: Draft): Promise<void> {
  return del(keyOf(source, tab), store)
}

export function describeStorageFailure(error: unknown): string {
  const isFull = error instanceof Error && error.name === 'QuotaExceededError'
  const cause = isFull ? 'this browser’s storage is full' : 'storage is blocked in this browser'
  return `Your edits are not being saved: ${cause}. They last until this tab is closed or reloaded, so keep a link or a zip.`
}
