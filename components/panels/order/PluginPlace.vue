<script setup lang="ts">
import { computed } from 'vue'
import { pluginName } from '../../../playground/trace/queries/call-index.ts'
import type { Place } from '../../../playground/trace/queries/order.ts'
import { findInSource } from '../../../playground/trace/queries/source.ts'
import { visible } from '../../../playground/trace/queries/text.ts'
import type { Trace } from '../../../playground/trace/trace.ts'
import { useDeck } from '../deck.ts'
import CallCount from '../shared/CallCount.vue'
import { Prose } from '../shared/Prose.ts'
import SourceButton from '../shared/SourceButton.vue'

const props = defineProps<{ trace: Trace; place: Place; hook: string }>()
const deck = useDeck()
const name = computed(() => pluginName(props.trace, props.place.plugin.id))
const source = computed(() =>
  findInSource(props.trace, deck.files.value, props.place.plugin, props.hook || undefined),
)
</script>

<template>
  <div class="pd-row pd-place" role="listitem">
    <span class="pd-rank">{{ place.rank }}</span>
    <span class="pd-grow">
      <b class="pd-place-name">{{ visible(name) }} </b>
      <Prose class="pd-muted" :text="place.reasons.join(', ')" />
      <Prose v-if="place.filter" class="pd-muted pd-place-filter" :text="place.filter" />
    </span>
    <span class="pd-links">
      <span v-if="place.calls === undefined" class="pd-tag">not observable</span>
      <CallCount v-else :count="place.calls" :plugin="name" :hook />
      <SourceButton v-if="source" :location="source" />
    </span>
  </div>
</template>
