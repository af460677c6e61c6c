// Drafts are in IndexedDB. A marker lets a page see that it has one without loading that code.

const PREFIX = 'hookscope:draft:'

export function hasDraftMarker(source: string): boolean {
  try {
    return localStorage.getItem(PREFIX + source) !== null
  } catch {
    // There is no telling, so the drafts themselves must be asked.
    return true
  }
}

export function setDraftMarker(source: string): void {
  localStorage.setItem(PREFIX + source, '1')
}
