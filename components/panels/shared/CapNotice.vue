<script setup lang="ts">
import { countOf } from '../../../playground/trace/queries/text.ts'

defineProps<{ count?: number; noun: string }>()
</script>

<template>
  <div v-if="count" class="pd-notice">
    Capped: {{ countOf(count, `more ${noun}`) }} not recorded, to keep this page responsive.
  </div>
</template>
