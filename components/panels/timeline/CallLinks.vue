<script setup lang="ts">
import { computed } from 'vue'
import { moduleOf, pluginName } from '../../../playground/trace/queries/call-index.ts'
import { shortId } from '../../../playground/trace/queries/ids.ts'
import { storyOf } from '../../../playground/trace/queries/module-story.ts'
import { isModuleHook } from '../../../playground/trace/queries/phases.ts'
import { findInSource } from '../../../playground/trace/queries/source.ts'
import { visible } from '../../../playground/trace/queries/text.ts'
import type { Call, Trace } from '../../../playground/trace/trace.ts'
import { useDeck } from '../deck.ts'
import CallLink from '../shared/CallLink.vue'
import { IdText } from '../shared/IdText.ts'
import ReferenceLink from '../shared/ReferenceLink.vue'
import SourceButton from '../shared/SourceButton.vue'

const props = defineProps<{ trace: Trace; call: Call }>()
const deck = useDeck()

const links = computed(() => {
  const { trace, call } = props
  const { cause, hook, environment = 'client' } = call
  const module = isModuleHook(hook) ? moduleOf(trace, call) : undefined
  const story = module === undefined ? undefined : storyOf(trace, module, environment)
  return {
    source: findInSource(trace, deck.files.value, trace.plugins.get(call.plugin), hook),
    module: story?.loads.length || story?.transforms.length ? module : undefined,
    parent: cause && 'call' in cause ? trace.callsById.get(cause.call) : undefined,
    request: cause && 'request' in cause ? trace.requestsById.get(cause.request) : undefined,
    environment,
  }
})
</script>

<template>
  <div v-if="links.parent || links.request" class="pd-fields">
    <span>caused by</span>
    <span v-if="links.parent">
      <CallLink :call="links.parent">
        {{ links.parent.hook }} in {{ visible(pluginName(trace, links.parent.plugin)) }}
      </CallLink>
      <template v-if="links.parent.module">
        for <IdText :id="shortId(trace, links.parent.module)" />
      </template>
    </span>
    <span v-else-if="links.request">
      the request for
      <button
        v-if="deck.has('requests')"
        type="button"
        class="pd-link"
        @click="deck.jump('requests', { request: links.request.id })"
      >
        <IdText :id="links.request.url" />
      </button>
      <IdText v-else :id="links.request.url" />
    </span>
  </div>
  <div class="pd-links">
    <SourceButton v-if="links.source" :location="links.source" />
    <button
      v-if="deck.has('order')"
      type="button"
      class="pd-link"
      @click="deck.jump('order', { hook: call.hook, environment: links.environment })"
    >
      Plugin order
    </button>
    <button
      v-if="links.module && deck.has('modules')"
      type="button"
      class="pd-link"
      @click="deck.jump('modules', { module: links.module, environment: links.environment })"
    >
      Show the module
    </button>
    <ReferenceLink :hook="call.hook" />
  </div>
</template>
