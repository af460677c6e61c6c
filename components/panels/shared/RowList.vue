<script setup lang="ts" generic="Item">
import { computed, nextTick, onBeforeUnmount, ref, shallowReactive, watch } from 'vue'
import { useDeck } from '../deck.ts'
import type { PanelName } from '../names.ts'
import { scrollToRow } from './scroll-row.ts'

// A long list is cut into blocks, and only those near the viewport hold their rows. The rest keep
// their measured height, so rows may wrap or open to any size.
const BLOCK = 50
const ALWAYS_WHOLE = 400
const ROW_HEIGHT = 28

const props = defineProps<{
  items: Item[]
  label: string
  panel?: PanelName
  /** The index that a link into `panel` leads to. */
  selected?: number
}>()
defineSlots<{ default(row: { item: Item; index: number; tabindex: number }): unknown }>()

const deck = useDeck()
const scroller = ref<HTMLElement>()
const focused = ref(0)
const near = shallowReactive(new Set([0]))
const heights = new Map<number, number>()
let observer: IntersectionObserver | undefined

const blockCount = computed(() => Math.ceil(props.items.length / BLOCK))
const isLong = computed(() => props.items.length > ALWAYS_WHOLE)
const tabStop = computed(() => Math.min(focused.value, props.items.length - 1))

const rowsOf = (block: number): Item[] => props.items.slice(block * BLOCK, (block + 1) * BLOCK)
const isFilled = (block: number): boolean =>
  !isLong.value || near.has(block) || block === Math.floor(tabStop.value / BLOCK)
const heightOf = (block: number): string =>
  `${heights.get(block) ?? Math.min(BLOCK, props.items.length - block * BLOCK) * ROW_HEIGHT}px`

function onCross(entries: IntersectionObserverEntry[]): void {
  for (const { target, isIntersecting, boundingClientRect } of entries) {
    const block = Number((target as HTMLElement).dataset.block)
    const { height } = boundingClientRect
    if (isIntersecting) near.add(block)
    else if (near.delete(block) && height && block < blockCount.value - 1)
      heights.set(block, height)
  }
}

watch(
  [scroller, blockCount, isLong],
  ([root, count], [, before]) => {
    if (!root || !isLong.value) return
    if (count < before) {
      heights.clear()
      observer?.disconnect()
    }
    observer ??= new IntersectionObserver(onCross, { root, rootMargin: '500px 0px' })
    for (const block of root.querySelectorAll('[data-block]')) observer.observe(block)
  },
  { flush: 'post' },
)
onBeforeUnmount(() => observer?.disconnect())

async function showRow(index: number, focus = false): Promise<void> {
  if (index < 0) return
  focused.value = index
  await nextTick()
  const row = scroller.value?.querySelector<HTMLElement>(`[data-index="${index}"]`)
  if (row) scrollToRow(row)
  if (focus) row?.querySelector<HTMLElement>('[data-row]')?.focus({ preventScroll: true })
}

watch(
  [scroller, deck.arrivingAt, () => props.selected],
  ([root, panel, index = -1]) => {
    if (!root || !panel || panel !== props.panel || index < 0) return
    deck.arrivingAt.value = undefined
    void showRow(index, true)
  },
  { flush: 'post' },
)

function indexOf({ target }: Event): number | undefined {
  const row = (target as HTMLElement).closest<HTMLElement>('[data-index]')
  return row ? Number(row.dataset.index) : undefined
}

function onKey(event: KeyboardEvent): void {
  if (!(event.target as HTMLElement).matches('[data-row]')) return
  const index = indexOf(event) ?? 0
  const last = props.items.length - 1
  const moves: Record<string, number | undefined> = {
    ArrowDown: index + 1,
    ArrowUp: index - 1,
    PageDown: index + 10,
    PageUp: index - 10,
    Home: 0,
    End: last,
  }
  const next = moves[event.key]
  if (next === undefined) return
  event.preventDefault()
  void showRow(Math.max(0, Math.min(last, next)), true)
}

defineExpose({ showRow, scroller })
</script>

<template>
  <div
    ref="scroller"
    class="pd-scroll"
    role="list"
    tabindex="0"
    :aria-label="label"
    @keydown="onKey"
    @focusin="focused = indexOf($event) ?? focused"
  >
    <div
      v-for="(_, block) in blockCount"
      :key="block"
      :data-block="block"
      :style="isFilled(block) ? undefined : { height: heightOf(block) }"
    >
      <div
        v-for="(item, offset) in isFilled(block) ? rowsOf(block) : []"
        :key="offset"
        role="listitem"
        :data-index="block * BLOCK + offset"
      >
        <slot
          :item="item"
          :index="block * BLOCK + offset"
          :tabindex="block * BLOCK + offset === tabStop ? 0 : -1"
        />
      </div>
    </div>
  </div>
</template>
