<script setup lang="ts">
import { computed } from 'vue'
import { isUnobservable } from '../../../playground/trace/queries/order.ts'
import type { Trace } from '../../../playground/trace/trace.ts'
import { useDeck } from '../deck.ts'

const props = defineProps<{ trace: Trace }>()
const deck = useDeck()
const names = computed(() => [
  ...new Set(
    [...props.trace.plugins.values()]
      .filter((plugin) => isUnobservable(props.trace, plugin))
      .map(({ name }) => name),
  ),
])
</script>

<template>
  <div v-if="names.length" class="pd-toolbar">
    <span class="pd-muted" :title="names.join(', ')">
      {{ names.length }} of Vite's plugins run in Rust during a build, so their calls are not
      observable.
    </span>
    <button v-if="deck.has('order')" type="button" class="pd-link" @click="deck.jump('order')">
      See their places
    </button>
  </div>
</template>
