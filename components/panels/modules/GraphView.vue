<script setup lang="ts">
import { computed, onBeforeUnmount, onMounted, ref, useId, watch } from 'vue'
import { layOutGraph } from '../../../playground/trace/queries/graph-layout.ts'
import type { ModuleGraph } from '../../../playground/trace/queries/module-graph.ts'
import { visible } from '../../../playground/trace/queries/text.ts'
import { IdText } from '../shared/IdText.ts'

const props = defineProps<{ graph: ModuleGraph; selected: string }>()
defineEmits<{ select: [id: string] }>()

const arrow = useId()
const frame = ref<HTMLElement>()
const frameWidth = ref(Infinity)
let observer: ResizeObserver | undefined
onMounted(() => {
  observer = new ResizeObserver(
    ([{ target }]) => (frameWidth.value = (target as HTMLElement).offsetWidth),
  )
  if (frame.value) observer.observe(frame.value)
})
onBeforeUnmount(() => observer?.disconnect())

// The trace grows far more often than its graph does, and only a new shape needs a new layout.
const shape = computed(() => JSON.stringify(props.graph))
const layouts = computed(() => {
  const graph: ModuleGraph = JSON.parse(shape.value)
  return { across: layOutGraph(graph, 'LR'), down: layOutGraph(graph, 'TB') }
})
const drawing = computed(() => {
  const { across, down } = layouts.value
  return across.width <= frameWidth.value || across.width <= down.width ? across : down
})

watch(
  [frame, drawing, () => props.selected],
  ([box]) => {
    const node = box?.querySelector<HTMLElement>('[aria-pressed="true"]')
    if (!box || !node) return
    const outer = box.getBoundingClientRect()
    const inner = node.getBoundingClientRect()
    if (inner.left < outer.left || inner.right > outer.right)
      box.scrollLeft += inner.left - outer.left - (outer.width - inner.width) / 2
    if (inner.top < outer.top || inner.bottom > outer.bottom)
      box.scrollTop += inner.top - outer.top - outer.height / 2
  },
  { flush: 'post' },
)
</script>

<template>
  <div ref="frame" class="pd-graph" role="group" aria-label="Module graph">
    <div :style="{ width: `${drawing.width}px`, height: `${drawing.height}px` }">
      <svg :width="drawing.width" :height="drawing.height" aria-hidden="true">
        <marker
          :id="arrow"
          viewBox="0 0 8 8"
          refX="8"
          refY="4"
          markerWidth="7"
          markerHeight="7"
          markerUnits="userSpaceOnUse"
          orient="auto"
        >
          <path d="M0 0 8 4 0 8z" />
        </marker>
        <path
          v-for="(edge, index) in drawing.edges"
          :key="index"
          :d="edge.path"
          :marker-end="`url(#${arrow})`"
          :class="{
            'pd-dynamic': edge.dynamic,
            'pd-near': edge.from === selected || edge.to === selected,
          }"
        />
      </svg>
      <button
        v-for="node in drawing.nodes"
        :key="node.id"
        type="button"
        :data-tone="node.virtual ? 'virtual' : 'accent'"
        :title="`${visible(node.label)}${node.virtual ? ' (virtual module)' : ''}`"
        :aria-pressed="node.id === selected"
        :style="{
          left: `${node.left}px`,
          top: `${node.top}px`,
          width: `${node.width}px`,
          height: `${node.height}px`,
        }"
        @click="$emit('select', node.id)"
      >
        <IdText :id="node.label" />
      </button>
    </div>
  </div>
</template>
