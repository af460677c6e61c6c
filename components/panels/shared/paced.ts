import { nextTick, onScopeDispose, type Ref, shallowRef, watch } from 'vue'
import type { Trace } from '../../../playground/trace/trace.ts'

/** Below this many events a trace is cheap enough to draw on every change, in every panel. */
export const SMALL_TRACE = 5000

/** Drawing a large trace may take one part in this many of the main thread's time. */
const REST_RATIO = 12
const MIN_REST = 250

/** Follows a trace, skipping updates while it floods in so that typing keeps the main thread. */
export function usePacedTrace(latest: () => Trace): Ref<Trace> {
  const shown = shallowRef(latest())
  let resting: ReturnType<typeof setTimeout> | undefined

  async function draw(): Promise<void> {
    clearTimeout(resting)
    resting = undefined
    if (shown.value === latest()) return
    const start = performance.now()
    shown.value = latest()
    if (shown.value.eventCount < SMALL_TRACE) return
    await nextTick()
    clearTimeout(resting)
    resting = setTimeout(draw, Math.max(MIN_REST, (performance.now() - start) * REST_RATIO))
  }

  watch(latest, (trace) => {
    if (!resting || trace.run !== shown.value.run) void draw()
  })
  onScopeDispose(() => clearTimeout(resting))
  return shown
}
