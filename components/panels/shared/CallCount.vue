<script setup lang="ts">
import { countOf } from '../../../playground/trace/queries/text.ts'
import { NO_FILTER } from '../../../playground/trace/queries/timeline.ts'
import { useDeck } from '../deck.ts'

const props = defineProps<{
  count: number
  plugin: string
  hook: string
  /** The calls belong to a run that the Timeline does not show. */
  elsewhere?: boolean
}>()
const deck = useDeck()

function showCalls(): void {
  Object.assign(deck.filter, NO_FILTER, { plugin: props.plugin, hook: props.hook })
  deck.jump('timeline', { call: undefined })
}
</script>

<template>
  <span v-if="!count" class="pd-muted">not called</span>
  <span v-else-if="elsewhere || !deck.has('timeline')">{{ countOf(count, 'call') }}</span>
  <button v-else type="button" class="pd-link" title="Show in the Timeline" @click="showCalls">
    {{ countOf(count, 'call') }}
  </button>
</template>
