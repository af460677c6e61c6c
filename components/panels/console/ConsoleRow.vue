<script setup lang="ts">
import { computed, ref } from 'vue'
import { describeMessage, type Message } from '../../../playground/trace/queries/console.ts'
import { formatDuration, visible } from '../../../playground/trace/queries/text.ts'
import type { Trace } from '../../../playground/trace/trace.ts'
import CodeBlock from '../shared/CodeBlock.vue'
import SourceButton from '../shared/SourceButton.vue'

const props = defineProps<{ trace: Trace; message: Message }>()
const line = computed(() => describeMessage(props.trace, props.message))
const open = ref(false)
</script>

<template>
  <div class="pd-row pd-message" :data-level="line.level">
    <span class="pd-origin">{{ `${line.label} ` }}</span>
    <div class="pd-grow">
      <b v-if="line.level === 'warn' || line.level === 'error'" class="pd-pre">{{
        `${line.level}: `
      }}</b>
      <span class="pd-pre">{{ `${visible(line.text)} ` }}</span>
      <SourceButton v-if="line.file" :location="{ file: line.file }" />
      <button
        v-if="line.payload"
        type="button"
        class="pd-link"
        :aria-expanded="open"
        @click="open = !open"
      >
        payload
      </button>
      <CodeBlock v-if="open && line.payload" :text="line.payload" label="Payload" />
    </div>
    <span v-if="'time' in message && message.time !== undefined" class="pd-figure">
      {{ formatDuration(message.time) }}
    </span>
  </div>
</template>

<style>
.pd-deck .pd-message {
  padding-block: 3px;
  border-bottom: 1px solid color-mix(in srgb, var(--hs-border) 55%, transparent);
  font-size: 12px;
}

.pd-origin {
  flex: none;
  width: 46px;
  color: var(--hs-text-muted);
}

.pd-message[data-level='debug'] {
  color: var(--hs-text-muted);
}

.pd-message[data-level='warn'] {
  background: var(--hs-warning-soft);
}

.pd-message[data-level='error'] {
  background: var(--hs-error-soft);
}

@container deck (width < 480px) {
  .pd-message > .pd-figure {
    display: none;
  }
}
</style>
