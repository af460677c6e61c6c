import { nextTick, type Ref, watch, type WatchSource } from 'vue'

/** How far from the end still counts as being at it, in pixels. */
const SLACK = 40

/** Keeps a log scrolled to its end as it grows, unless the reader has scrolled away from it. */
export function followEnd(
  scroller: Readonly<Ref<HTMLElement | undefined>>,
  content: WatchSource,
): void {
  watch(content, async () => {
    const box = scroller.value
    if (!box || box.scrollHeight - box.scrollTop - box.clientHeight > SLACK) return
    await nextTick()
    box.scrollTop = box.scrollHeight
  })
}
