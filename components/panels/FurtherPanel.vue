<script setup lang="ts">
import { watch } from 'vue'
import type { StageEvent } from '../../playground/engines/engine.ts'
import { slimOf } from '../../playground/trace/queries/recording.ts'
import type { Trace } from '../../playground/trace/trace.ts'
import { useDeck } from './deck.ts'
import type { PanelName } from './names.ts'
import { lazy } from './shared/lazy.ts'
import './shared/details.css'

// The panels that a page does not ship with. Each is downloaded when its tab is first opened.
const OrderPanel = lazy(() => import('./order/OrderPanel.vue'))
const ModulesPanel = lazy(() => import('./modules/ModulesPanel.vue'))
const ComparePanel = lazy(() => import('./compare/ComparePanel.vue'))
const OutputPanel = lazy(() => import('./output/OutputPanel.vue'))
const ConsolePanel = lazy(() => import('./console/ConsolePanel.vue'))
const LogPanel = lazy(() => import('./log/LogPanel.vue'))

const props = defineProps<{
  panel: PanelName
  trace: Trace
  otherTrace?: Trace
  failedTrace?: Trace
  stages?: StageEvent[]
  terminal?: string
}>()
defineEmits<{ compare: [] }>()
const deck = useDeck()

if (!import.meta.env.SSR && props.panel !== 'log') {
  watch(() => props.trace.run, deck.needFullTrace, { immediate: true })
}
</script>

<template>
  <LogPanel v-if="panel === 'log'" :stages :terminal />
  <div v-else-if="slimOf(trace)" class="pd-empty">Fetching the rest of the recording…</div>
  <ConsolePanel v-else-if="panel === 'console'" :trace="failedTrace ?? trace" />
  <div v-else-if="!trace.run" class="pd-empty">Run the project to fill this view.</div>
  <OrderPanel v-else-if="panel === 'order'" :trace />
  <ModulesPanel v-else-if="panel === 'modules'" :trace />
  <ComparePanel v-else-if="panel === 'compare'" :trace :other-trace @compare="$emit('compare')" />
  <OutputPanel v-else :trace />
</template>
