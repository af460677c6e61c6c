<script setup lang="ts">
import { computed } from 'vue'
import { isVirtual, requestedId } from '../../../playground/trace/queries/call-index.ts'
import { isViteModule } from '../../../playground/trace/queries/ids.ts'
import { formatDuration, formatSize } from '../../../playground/trace/queries/text.ts'
import type { Trace } from '../../../playground/trace/trace.ts'
import { useDeck } from '../deck.ts'
import CapNotice from '../shared/CapNotice.vue'
import { IdText } from '../shared/IdText.ts'
import { lazy } from '../shared/lazy.ts'
import RowList from '../shared/RowList.vue'
import StatusCode from '../shared/StatusCode.vue'

const RequestDetails = lazy(() => import('./RequestDetails.vue'))

const props = defineProps<{ trace: Trace }>()
const { selection } = useDeck()

// The trace's own list grows in place, which Vue would not notice.
const requests = computed(() => [...props.trace.requests])
const openIndex = computed(() => requests.value.findIndex(({ id }) => id === selection.request))
</script>

<template>
  <CapNotice :count="trace.dropped.requests" noun="request" />
  <RowList
    v-if="requests.length"
    v-slot="{ item, index, tabindex }"
    :items="requests"
    label="What the preview requested"
    panel="requests"
    :selected="openIndex"
  >
    <button
      type="button"
      class="pd-row pd-opens pd-request"
      :class="{ 'pd-muted': isViteModule(item.url) }"
      data-row
      :tabindex
      :aria-expanded="index === openIndex"
      @click="selection.request = index === openIndex ? undefined : item.id"
    >
      <span class="pd-id pd-muted">{{ `${item.method} ` }}</span>
      <span class="pd-grow">
        <IdText :id="`${item.url} `" />
        <span v-if="isVirtual(trace, requestedId(trace, item))" class="pd-tag" data-tone="virtual">
          virtual module
        </span>
      </span>
      <StatusCode :status="item.response?.status" />
      <template v-if="item.response">
        <span class="pd-figure">{{ ` ${formatSize(item.response.size)} ` }}</span>
        <span class="pd-figure">{{ ` ${formatDuration(item.response.duration)} ` }}</span>
      </template>
    </button>
    <RequestDetails v-if="index === openIndex" :trace :request="item" />
  </RowList>
  <div v-else class="pd-empty">The preview has not requested anything yet.</div>
</template>

<style>
.pd-request > .pd-id {
  flex: none;
  font-size: 11px;
}

.pd-request > .pd-grow > .pd-id {
  margin-right: 8px;
}

.pd-request > .pd-figure {
  flex: none;
  width: 56px;
}

@container deck (width < 480px) {
  .pd-request > .pd-figure {
    display: none;
  }
}
</style>
