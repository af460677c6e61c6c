<script setup lang="ts">
import { computed, ref } from 'vue'
import { countOf, formatSize } from '../../../playground/trace/queries/text.ts'
import type { Trace } from '../../../playground/trace/trace.ts'
import CodeBlock from '../shared/CodeBlock.vue'
import { IdText } from '../shared/IdText.ts'
import RowDetails from '../shared/RowDetails.vue'
import RowList from '../shared/RowList.vue'

const props = defineProps<{ trace: Trace }>()
const open = ref<string>()

// Where two environments write the same path, the later file is the one on disk.
const files = computed(() =>
  [...new Map(props.trace.output.map((file) => [file.path, file])).values()].sort((a, b) =>
    a.path < b.path ? -1 : 1,
  ),
)
const total = computed(() => files.value.reduce((sum, { size }) => sum + size, 0))
const largest = computed(() => files.value.reduce((most, { size }) => Math.max(most, size), 1))
const emptyText = computed(() => {
  const { run, outcome } = props.trace
  if (run?.mode === 'dev')
    return 'The dev server writes no files. Switch to Build to see the output.'
  if (outcome === 'failed') return 'The build failed before it wrote anything.'
  return outcome ? 'The build wrote no files.' : 'Building…'
})
</script>

<template>
  <div v-if="!files.length" class="pd-empty">{{ emptyText }}</div>
  <template v-else>
    <div class="pd-toolbar">
      <span class="pd-muted"
        >{{ countOf(files.length, 'file') }}, {{ formatSize(total) }} in all</span
      >
    </div>
    <RowList v-slot="{ item, tabindex }" :items="files" label="Built files">
      <button
        type="button"
        class="pd-row pd-opens pd-file"
        data-row
        :tabindex
        :aria-expanded="open === item.path"
        @click="open = open === item.path ? undefined : item.path"
      >
        <IdText :id="item.path" class="pd-grow" />
        <span class="pd-track"
          ><span :style="{ '--left': 0, '--width': item.size / largest }"
        /></span>
        <span class="pd-figure">{{ ` ${formatSize(item.size)} ` }}</span>
      </button>
      <RowDetails v-if="open === item.path">
        <CodeBlock v-if="item.text" :text="item.text" label="Contents" />
        <span v-else class="pd-muted">{{
          item.size ? 'This file is not text.' : 'This file is empty.'
        }}</span>
        <span v-if="item.textTruncated" class="pd-muted"
          >Capped: only the start of this file was recorded.</span
        >
      </RowDetails>
    </RowList>
  </template>
</template>

<style>
.pd-file {
  --dot: var(--hs-accent);
}

.pd-file > .pd-figure {
  flex: none;
  width: 60px;
}

.pd-file + .pd-details {
  padding-left: 12px;
}
</style>
