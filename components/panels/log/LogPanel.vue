<script setup lang="ts">
import { computed, ref } from 'vue'
import type { StageEvent } from '../../../playground/engines/engine.ts'
import { formatDuration, formatSize, visible } from '../../../playground/trace/queries/text.ts'
import { followEnd } from '../shared/follow-end.ts'

const props = defineProps<{ stages?: StageEvent[]; terminal?: string }>()
const scroller = ref<HTMLElement>()

const latest = computed(() => [
  ...new Map(props.stages?.map((stage) => [stage.label, stage])).values(),
])
// A progress line redraws itself after each carriage return, and only its last state counts.
const output = computed(() => props.terminal?.replace(/^(?:[^\r\n]*\r+(?=[^\r\n]))+/gm, '').trim())
followEnd(scroller, output)

function progressOf({ loaded, total, duration }: StageEvent): string {
  if (duration !== undefined) return formatDuration(duration)
  if (loaded === undefined) return 'not finished'
  return total ? `${formatSize(loaded)} of ${formatSize(total)}` : formatSize(loaded)
}
</script>

<template>
  <div v-if="!latest.length && !output" class="pd-empty">
    When you run the project, each stage of starting the engine appears here with its time.
  </div>
  <div v-else ref="scroller" class="pd-scroll" role="group" aria-label="Engine log" tabindex="0">
    <div v-if="latest.length" class="pd-stages" role="list" aria-label="Stages">
      <div
        v-for="stage in latest"
        :key="stage.label"
        class="pd-row pd-call"
        role="listitem"
        :data-kind="stage.duration === undefined ? 'running' : 'ran'"
      >
        <span class="pd-grow">{{ `${stage.label} ` }}</span>
        <span class="pd-muted">{{ `${progressOf(stage)} ` }}</span>
      </div>
    </div>
    <div v-if="output" class="pd-pre pd-terminal">{{ visible(output) }}</div>
  </div>
</template>

<style>
.pd-stages {
  padding: 4px 0;
  border-bottom: 1px solid var(--hs-border);
  font-variant-numeric: tabular-nums;
}

.pd-terminal {
  padding: 8px 12px;
}
</style>
