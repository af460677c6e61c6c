<script setup lang="ts">
import { computed, ref, watch } from 'vue'
import { isViteModule } from '../../../playground/trace/queries/ids.ts'
import {
  moduleEnvironments,
  moduleGraph,
  neighbourhood,
} from '../../../playground/trace/queries/module-graph.ts'
import { countOf, visible } from '../../../playground/trace/queries/text.ts'
import type { Trace } from '../../../playground/trace/trace.ts'
import { useDeck } from '../deck.ts'
import ChoiceField from '../shared/ChoiceField.vue'
import { useEnvironment } from '../shared/use-environment.ts'
import GraphView from './GraphView.vue'
import ModuleStory from './ModuleStory.vue'
import './modules.css'

/** More than this is neither readable nor quick to lay out. */
const MAX_DRAWN = 60

const props = defineProps<{ trace: Trace }>()
const { selection } = useDeck()

const withVite = ref(isViteModule(selection.module ?? ''))
const search = ref('')
const environments = computed(() => moduleEnvironments(props.trace))
const environment = useEnvironment(environments)
const graph = computed(() => moduleGraph(props.trace, environment.value, withVite.value))
const selected = computed(() => {
  const { nodes } = graph.value
  return (
    nodes.find(({ id }) => id === selection.module) ??
    nodes.find(({ virtual }) => virtual) ??
    nodes.at(0)
  )
})
const drawn = computed(() => neighbourhood(graph.value, selected.value?.id ?? '', MAX_DRAWN))

const found = computed(() => {
  const wanted = search.value.trim().toLowerCase()
  return wanted
    ? graph.value.nodes.find(({ label }) => visible(label).toLowerCase().includes(wanted))
    : undefined
})
watch(search, () => (selection.module = found.value?.id ?? selection.module))
</script>

<template>
  <div class="pd-toolbar">
    <span class="pd-muted">
      {{ countOf(graph.nodes.length, 'module')
      }}<template v-if="drawn !== graph"
        >, of which the {{ drawn.nodes.length }} nearest are drawn</template
      >
    </span>
    <label v-if="graph.nodes.length > 12" class="pd-field">
      Find
      <input
        type="text"
        size="14"
        placeholder="part of an id"
        spellcheck="false"
        :value="search"
        @input="search = ($event.target as HTMLInputElement).value"
      />
      <span v-if="search.trim() && !found" role="status">No match</span>
    </label>
    <ChoiceField
      v-if="environments.length > 1"
      v-model="environment"
      label="Environment"
      :choices="environments"
    />
    <label class="pd-switch">
      <input type="checkbox" :checked="withVite" @change="withVite = !withVite" />
      Vite's own modules
    </label>
  </div>
  <div v-if="selected" class="pd-scroll pd-modules">
    <GraphView :graph="drawn" :selected="selected.id" @select="selection.module = $event" />
    <ModuleStory :trace :node="selected" :environment />
  </div>
  <div v-else class="pd-empty">No module has been loaded yet.</div>
</template>
