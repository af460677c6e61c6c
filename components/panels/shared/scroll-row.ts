/** Room left above a row that is too tall to show whole, in pixels. */
const HEADROOM = 28

/** Scrolls a row's list alone: `scrollIntoView` would move the page too. */
export function scrollToRow(row: HTMLElement): void {
  const list = row.closest('.pd-scroll')
  if (!list) return
  const above = row.getBoundingClientRect().top - list.getBoundingClientRect().top
  const below = above + row.offsetHeight - list.clientHeight
  if (above < 0) list.scrollTop += above - HEADROOM
  else if (below > 0) list.scrollTop += Math.min(below, above - HEADROOM)
}
