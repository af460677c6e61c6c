<script setup lang="ts">
import { computed } from 'vue'
import type { Bar } from '../../../playground/trace/queries/bars.ts'
import { isReaders, pluginName } from '../../../playground/trace/queries/call-index.ts'
import { isViteModule, shortId } from '../../../playground/trace/queries/ids.ts'
import { describeCall, isResolve } from '../../../playground/trace/queries/outcome.ts'
import { isModuleHook } from '../../../playground/trace/queries/phases.ts'
import { formatDuration, visible } from '../../../playground/trace/queries/text.ts'
import type { Call, Trace } from '../../../playground/trace/trace.ts'
import { IdText } from '../shared/IdText.ts'

const props = defineProps<{ trace: Trace; call: Call; bar?: Bar }>()

// A call is completed in place, so this follows the trace, which is new each time.
const row = computed(() => {
  const { trace, call } = props
  const { module = '' } = call
  const namedByGroup =
    isModuleHook(call.hook) && !isResolve(call) && !call.purpose && !isViteModule(module)
  const subject = namedByGroup ? '' : shortId(trace, module)
  const { kind, text, id } = describeCall(call)
  const time = call.end ? formatDuration(call.end.duration) : ''
  if (subject && kind === 'passed') return { kind, time, text: 'passed on', id: subject }
  if (subject && kind === 'ran') return { kind, time, text: 'ran for', id: subject }
  return { kind, time, subject, text, id: id && shortId(trace, id) }
})
</script>

<template>
  <button
    type="button"
    class="pd-row pd-opens pd-call"
    data-row
    :data-kind="row.kind"
    :data-owner="isReaders(trace, call) ? 'reader' : 'vite'"
  >
    <span class="pd-id pd-hook">{{ `${call.hook} ` }}</span>
    <span class="pd-plugin">{{ `${visible(pluginName(trace, call.plugin))} ` }}</span>
    <span class="pd-grow pd-outcome">
      <span v-if="call.environment && call.environment !== 'client'" class="pd-tag">{{
        `${call.environment} `
      }}</span>
      <IdText v-if="row.subject" :id="row.subject" />
      <span class="pd-verb">{{ ` ${visible(row.text)} ` }}</span>
      <IdText v-if="row.id" :id="row.id" />
    </span>
    <span v-if="bar" class="pd-track">
      <span :style="`--left:${bar.left.toFixed(3)};--width:${bar.width.toFixed(3)}`" />
    </span>
    <span class="pd-figure">{{ ` ${row.time} ` }}</span>
  </button>
</template>
