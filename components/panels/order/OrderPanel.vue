<script setup lang="ts">
import { computed } from 'vue'
import {
  hooksInUse,
  isSharedHook,
  leftOutOf,
  orderedEnvironments,
  orderOf,
  type Place,
} from '../../../playground/trace/queries/order.ts'
import { visible } from '../../../playground/trace/queries/text.ts'
import type { Trace } from '../../../playground/trace/trace.ts'
import { useDeck } from '../deck.ts'
import ChoiceField from '../shared/ChoiceField.vue'
import { Prose } from '../shared/Prose.ts'
import ReferenceLink from '../shared/ReferenceLink.vue'
import { useEnvironment } from '../shared/use-environment.ts'
import PluginPlace from './PluginPlace.vue'
import './order.css'

const props = defineProps<{ trace: Trace }>()
const { selection } = useDeck()

const hooks = computed(() => hooksInUse(props.trace))
const hook = computed({
  get: () => selection.hook ?? hooks.value.readers[0] ?? '',
  set: (name) => (selection.hook = name),
})
const environments = computed(() => orderedEnvironments(props.trace))
const environment = useEnvironment(environments)

/** Each of the reader's plugins stands alone, and Vite's between them are gathered into one line. */
const runs = computed(() => {
  const all: Place[][] = []
  for (const place of orderOf(props.trace, hook.value, environment.value)) {
    const run = all.at(-1)
    if (run && place.plugin.owner === 'vite' && run[0].plugin.owner === 'vite') run.push(place)
    else all.push([place])
  }
  return all
})
const leftOut = computed(() => leftOutOf(props.trace, hook.value, environment.value))
</script>

<template>
  <div class="pd-toolbar">
    <ChoiceField
      v-model="hook"
      label="Hook"
      none="Any (the whole list)"
      :choices="[...hooks.readers, ...hooks.others]"
    />
    <ChoiceField
      v-if="environments.length > 1 && !isSharedHook(hook)"
      v-model="environment"
      label="Environment"
      :choices="environments"
    />
    <ReferenceLink v-if="hook" :hook class="pd-aside-link" />
  </div>
  <div class="pd-scroll pd-order" role="group" aria-label="Plugin order" tabindex="0">
    <div v-if="runs.length" role="list">
      <template v-for="run in runs" :key="run[0].plugin.id">
        <PluginPlace v-if="run[0].plugin.owner === 'reader'" :trace :place="run[0]" :hook />
        <div v-else class="pd-row pd-muted pd-vite-run" role="listitem">
          <span class="pd-rank"
            >{{ run[0].rank }}{{ run.length > 1 ? `–${run.at(-1)?.rank}` : '' }}</span
          >
          <span class="pd-grow">
            <span v-for="{ plugin, calls } in run" :key="plugin.id" class="pd-vite-plugin">
              {{ visible(plugin.name) }}
              <span v-if="plugin.hooks[hook]?.order" class="pd-tag"
                >order: {{ plugin.hooks[hook].order }}</span
              >
              <span
                v-if="calls === undefined"
                class="pd-tag"
                title="Runs in Rust, where its calls cannot be recorded"
              >
                not observable
              </span>
            </span>
          </span>
        </div>
      </template>
    </div>
    <div v-else class="pd-empty">
      {{
        trace.orders.length
          ? 'No plugin in this run has that hook.'
          : 'Vite has not resolved its plugins.'
      }}
    </div>
    <template v-if="leftOut.length">
      <div class="pd-row pd-heading">Left out</div>
      <div v-for="{ plugin, reason } in leftOut" :key="plugin.id" class="pd-row">
        <span class="pd-rank">–</span>
        <span class="pd-grow">
          <b class="pd-place-name">{{ visible(plugin.name) }} </b>
          <Prose class="pd-muted" :text="reason" />
        </span>
      </div>
    </template>
    <div v-if="runs.length" class="pd-row pd-muted pd-legend">
      <Prose
        text="A hook's own `order` counts first, then the plugin's `enforce`, then its position in `plugins`. Vite places its own plugins, shown in grey, around yours."
      />
    </div>
  </div>
</template>
