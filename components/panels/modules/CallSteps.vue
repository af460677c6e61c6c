<script setup lang="ts">
import { computed } from 'vue'
import { codeChangeOf } from '../../../playground/trace/queries/call-details.ts'
import { isReaders, pluginName } from '../../../playground/trace/queries/call-index.ts'
import { shortId } from '../../../playground/trace/queries/ids.ts'
import { describeCall } from '../../../playground/trace/queries/outcome.ts'
import { textOf } from '../../../playground/trace/queries/snapshot.ts'
import { visible } from '../../../playground/trace/queries/text.ts'
import type { Call, Trace } from '../../../playground/trace/trace.ts'
import CallLink from '../shared/CallLink.vue'
import CodeBlock from '../shared/CodeBlock.vue'
import CodeDiff from '../shared/CodeDiff.vue'
import { IdText } from '../shared/IdText.ts'

const props = defineProps<{ trace: Trace; calls: Call[] }>()

/** Vite's plugins that passed one after another share a line. */
const steps = computed(() => {
  const runs: { calls: Call[]; isQuiet: boolean }[] = []
  for (const call of props.calls) {
    const isQuiet = !isReaders(props.trace, call) && describeCall(call).kind === 'passed'
    const run = runs.at(-1)
    if (isQuiet && run?.isQuiet) run.calls.push(call)
    else runs.push({ calls: [call], isQuiet })
  }
  return runs.map(({ calls, isQuiet }) => ({
    call: calls[0],
    isQuiet,
    names: visible(calls.map(({ plugin }) => pluginName(props.trace, plugin)).join(', ')),
    outcome: describeCall(calls[0]),
    change: codeChangeOf(calls[0]),
    code: calls[0].hook === 'load' ? textOf(calls[0].end?.result) : undefined,
  }))
})
</script>

<template>
  <div v-if="steps.length" role="list">
    <div
      v-for="step in steps"
      :key="step.call.id"
      class="pd-call pd-step"
      role="listitem"
      :data-kind="step.outcome.kind"
    >
      <div>
        <template v-if="step.isQuiet">{{ step.names }}</template>
        <CallLink v-else :call="step.call">{{ step.names }}</CallLink>
        <span class="pd-verb">{{ ` ${visible(step.outcome.text)} ` }}</span>
        <IdText v-if="step.outcome.id" :id="shortId(trace, step.outcome.id)" />
      </div>
      <CodeDiff v-if="step.change" v-bind="step.change" />
      <CodeBlock v-else-if="step.code" :text="step.code" label="Loaded code" />
    </div>
  </div>
</template>
