<script setup lang="ts">
import { computed } from 'vue'
import type { Cause } from '../../../playground/trace/events.ts'
import { pluginName } from '../../../playground/trace/queries/call-index.ts'
import { shortId } from '../../../playground/trace/queries/ids.ts'
import { visible } from '../../../playground/trace/queries/text.ts'
import type { Trace } from '../../../playground/trace/trace.ts'
import { useDeck } from '../deck.ts'
import CallLink from '../shared/CallLink.vue'
import { IdText } from '../shared/IdText.ts'

const props = defineProps<{ trace: Trace; cause: Cause }>()
const deck = useDeck()

const call = computed(() => 'call' in props.cause && props.trace.callsById.get(props.cause.call))
const request = computed(
  () => 'request' in props.cause && props.trace.requestsById.get(props.cause.request),
)
</script>

<template>
  <span v-if="call || request">caused by</span>
  <span v-if="call">
    <CallLink :call>{{ call.hook }} in {{ visible(pluginName(trace, call.plugin)) }}</CallLink>
    <template v-if="call.module"> for <IdText :id="shortId(trace, call.module)" /></template>
  </span>
  <span v-else-if="request">
    the request for
    <button
      v-if="deck.has('requests')"
      type="button"
      class="pd-link"
      @click="deck.jump('requests', { request: request.id })"
    >
      <IdText :id="request.url" />
    </button>
    <IdText v-else :id="request.url" />
  </span>
</template>
