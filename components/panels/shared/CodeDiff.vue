<script setup lang="ts">
import { computed, ref } from 'vue'
import { diffCode } from '../../../playground/trace/queries/code-diff.ts'
import { countOf, visible } from '../../../playground/trace/queries/text.ts'
import './details.css'

const LINES_AT_A_TIME = 300
const MAX_LINE_LENGTH = 2000
const SIGNS = { same: ' ', added: '+', removed: '−', gap: '⋯' }

const props = defineProps<{ before: string; after: string }>()
const lines = computed(() => diffCode({ before: props.before, after: props.after }))
const limit = ref(LINES_AT_A_TIME)
const clip = (text: string): string =>
  text.length > MAX_LINE_LENGTH ? `${text.slice(0, MAX_LINE_LENGTH)}…` : text
</script>

<template>
  <div class="pd-block pd-diff" role="group" aria-label="What changed" tabindex="0">
    <div
      v-for="(line, index) in lines.slice(0, limit)"
      :key="index"
      class="pd-pre"
      :data-line="line.kind"
    >
      <b>{{ SIGNS[line.kind] }}</b>
      <span>{{ visible(clip(line.text)) }}</span>
    </div>
    <div v-if="!lines.length" class="pd-muted">Only the final line break changed.</div>
    <button
      v-if="lines.length > limit"
      type="button"
      class="pd-link"
      @click="limit += LINES_AT_A_TIME"
    >
      {{ countOf(lines.length - limit, 'more line') }}
    </button>
  </div>
</template>

<style>
.pd-block.pd-diff {
  padding: 4px 0;
}

.pd-diff > * {
  padding: 0 8px;
}

.pd-diff > .pd-pre {
  display: grid;
  grid-template-columns: 16px minmax(0, 1fr);
}

.pd-diff > [data-line='added'] {
  background: var(--hs-ok-soft);
}

.pd-diff > [data-line='removed'] {
  background: var(--hs-error-soft);
}

.pd-diff > :is([data-line='same'], [data-line='gap']) {
  color: var(--hs-text-muted);
}
</style>
