<script setup lang="ts">
import type { Call } from '../../../playground/trace/trace.ts'
import { useDeck } from '../deck.ts'

defineProps<{ call: Call }>()
const deck = useDeck()
</script>

<template>
  <button
    v-if="deck.has('timeline')"
    type="button"
    class="pd-link"
    title="Show in the Timeline"
    @click="deck.jump('timeline', { call: call.id })"
  >
    <slot />
  </button>
  <span v-else><slot /></span>
</template>
