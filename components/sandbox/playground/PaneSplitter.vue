<script setup lang="ts">
const props = defineProps<{ label: string; min: number; max: number; horizontal?: boolean }>()
/** How far along its container it sits, in percent. */
const position = defineModel<number>({ required: true })

const KEY_STEP = 2

function moveTo(percent: number): void {
  position.value = Math.round(Math.min(props.max, Math.max(props.min, percent)) * 10) / 10
}

/** With the pointer captured, a drag goes on over the preview's frame. */
function grab({ currentTarget, pointerId }: PointerEvent): void {
  ;(currentTarget as Element).setPointerCapture(pointerId)
}

function drag({ currentTarget, pointerId, clientX, clientY }: PointerEvent): void {
  const handle = currentTarget as Element
  const box = handle.parentElement?.getBoundingClientRect()
  if (!box || !handle.hasPointerCapture(pointerId)) return
  moveTo(
    100 * (props.horizontal ? (clientY - box.top) / box.height : (clientX - box.left) / box.width),
  )
}

function onKeydown(event: KeyboardEvent): void {
  const [back, forward] = props.horizontal ? ['ArrowUp', 'ArrowDown'] : ['ArrowLeft', 'ArrowRight']
  const targets: Record<string, number | undefined> = {
    [back]: position.value - KEY_STEP,
    [forward]: position.value + KEY_STEP,
    Home: props.min,
    End: props.max,
  }
  const target = targets[event.key]
  if (target === undefined) return
  event.preventDefault()
  moveTo(target)
}
</script>

<template>
  <div
    class="sb-splitter"
    role="separator"
    tabindex="0"
    :aria-label="label"
    :aria-orientation="horizontal ? 'horizontal' : 'vertical'"
    :aria-valuenow="position"
    :aria-valuemin="min"
    :aria-valuemax="max"
    @pointerdown.prevent="grab"
    @pointermove="drag"
    @keydown="onKeydown"
  />
</template>
