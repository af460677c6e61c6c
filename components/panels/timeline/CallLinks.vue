<script setup lang="ts">
import { computed } from 'vue'
import { moduleOf } from '../../../playground/trace/queries/call-index.ts'
import { isLoadAsked } from '../../../playground/trace/queries/module-story.ts'
import { isModuleHook } from '../../../playground/trace/queries/phases.ts'
import { findInSource } from '../../../playground/trace/queries/source.ts'
import type { Call, Trace } from '../../../playground/trace/trace.ts'
import { useDeck } from '../deck.ts'
import ReferenceLink from '../shared/ReferenceLink.vue'
import SourceButton from '../shared/SourceButton.vue'

const props = defineProps<{ trace: Trace; call: Call }>()
const deck = useDeck()

const links = computed(() => {
  const { trace, call } = props
  const { hook, environment = 'client' } = call
  const module = isModuleHook(hook) ? moduleOf(trace, call) : undefined
  return {
    source: findInSource(trace, deck.files.value, trace.plugins.get(call.plugin), hook),
    module: module !== undefined && isLoadAsked(trace, module) ? module : undefined,
    environment,
  }
})
</script>

<template>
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
