<script setup lang="ts">
import { computed } from 'vue'
import { requestedId } from '../../../playground/trace/queries/call-index.ts'
import { shortId } from '../../../playground/trace/queries/ids.ts'
import { journeyOf } from '../../../playground/trace/queries/journey.ts'
import { isLoadAsked } from '../../../playground/trace/queries/module-story.ts'
import { slimOf } from '../../../playground/trace/queries/recording.ts'
import { fileOf } from '../../../playground/trace/queries/source.ts'
import { formatSize, visible } from '../../../playground/trace/queries/text.ts'
import { NO_FILTER } from '../../../playground/trace/queries/timeline.ts'
import type { Trace, TracedRequest } from '../../../playground/trace/trace.ts'
import { useDeck } from '../deck.ts'
import CodeBlock from '../shared/CodeBlock.vue'
import RowDetails from '../shared/RowDetails.vue'
import SourceButton from '../shared/SourceButton.vue'
import ModuleJourney from './ModuleJourney.vue'

const props = defineProps<{ trace: Trace; request: TracedRequest }>()
const deck = useDeck()
deck.needFullTrace()

const details = computed(() => {
  const { trace, request } = props
  const id = requestedId(trace, request)
  const { response } = request
  return {
    id,
    response,
    headers: Object.entries(response?.headers ?? {})
      .map(([name, value]) => `${name}: ${value}`)
      .join('\n'),
    journey: journeyOf(trace, request),
    isModule: trace.run?.mode === 'dev' && isLoadAsked(trace, id),
    file: trace.run?.mode === 'dev' ? fileOf(trace, deck.files.value, id) : undefined,
  }
})

function showCalls(): void {
  const module = visible(shortId(props.trace, details.value.id))
  Object.assign(deck.filter, NO_FILTER, { vite: true, module })
  deck.jump('timeline', { call: undefined })
}
</script>

<template>
  <div v-if="slimOf(trace)" class="pd-details pd-muted">Fetching the rest of the recording…</div>
  <RowDetails v-else>
    <ModuleJourney v-if="details.journey.length" :steps="details.journey" />
    <div v-if="details.response" class="pd-fields">
      <span>response</span>
      <CodeBlock v-if="details.response.body" :text="details.response.body" label="Response body" />
      <span v-else-if="details.response.size" class="pd-muted">
        {{ formatSize(details.response.size) }} that is not text
      </span>
      <span v-else-if="details.response.status === 304" class="pd-muted">
        No body: the browser's copy is still good.
      </span>
      <span v-else class="pd-muted">No body</span>
      <template v-if="details.response.bodyTruncated">
        <span />
        <span class="pd-muted"
          >Capped: only the start of {{ formatSize(details.response.size) }} was recorded.</span
        >
      </template>
      <template v-if="details.headers">
        <span>headers</span>
        <CodeBlock :text="details.headers" label="Response headers" />
      </template>
    </div>
    <div v-else class="pd-muted">The server has not answered yet.</div>
    <div v-if="details.file || details.isModule" class="pd-links">
      <SourceButton v-if="details.file" :location="details.file" />
      <button
        v-if="details.isModule && deck.has('timeline')"
        type="button"
        class="pd-link"
        @click="showCalls"
      >
        Show its hook calls
      </button>
      <button
        v-if="details.isModule && deck.has('modules')"
        type="button"
        class="pd-link"
        @click="deck.jump('modules', { module: details.id, environment: 'client' })"
      >
        Show the module
      </button>
    </div>
  </RowDetails>
</template>
