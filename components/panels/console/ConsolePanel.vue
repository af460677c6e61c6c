<script setup lang="ts">
import { computed, ref } from 'vue'
import { type ConsoleSource, sourceOf } from '../../../playground/trace/queries/console.ts'
import type { Trace } from '../../../playground/trace/trace.ts'
import CapNotice from '../shared/CapNotice.vue'
import { followEnd } from '../shared/follow-end.ts'
import RowList from '../shared/RowList.vue'
import ConsoleRow from './ConsoleRow.vue'

const SOURCES: [ConsoleSource | undefined, string][] = [
  [undefined, 'All'],
  ['plugin', 'Plugins'],
  ['page', 'Page'],
  ['vite', 'Vite'],
  ['hmr', 'HMR'],
]

const props = defineProps<{ trace: Trace }>()
const source = ref<ConsoleSource>()
const messages = computed(() =>
  props.trace.messages.filter((message) => !source.value || sourceOf(message) === source.value),
)
const list = ref<{ scroller?: HTMLElement }>()
followEnd(
  computed(() => list.value?.scroller),
  () => messages.value.length,
)
</script>

<template>
  <div class="pd-toolbar" role="group" aria-label="Show messages from">
    <button
      v-for="[name, label] in SOURCES"
      :key="label"
      type="button"
      class="pd-button"
      :aria-pressed="source === name"
      @click="source = name"
    >
      {{ label }}
    </button>
  </div>
  <CapNotice :count="trace.dropped.logs" noun="log line" />
  <CapNotice :count="trace.dropped.hmr" noun="HMR message" />
  <RowList v-if="messages.length" ref="list" v-slot="{ item }" :items="messages" label="Messages">
    <ConsoleRow :key="item.sequence" :trace :message="item" />
  </RowList>
  <div v-else class="pd-empty">
    Nothing yet. What your plugins and the page log appears here, and so do HMR messages.
  </div>
</template>
