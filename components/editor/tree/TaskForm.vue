<script setup lang="ts">
import { onMounted, ref, useId, useTemplateRef } from 'vue'
import { ProjectError } from '../../../playground/project/error.ts'
import type { Task } from './tasks.ts'

const props = defineProps<{ task: Task }>()
const emit = defineEmits<{ close: [] }>()

const id = useId()
const field = useTemplateRef('field')
const confirm = useTemplateRef('confirm')
const typed = ref(props.task.path ?? '')
const problem = ref('')

onMounted(() => {
  ;(field.value ?? confirm.value)?.focus()
  // The name without its folder and extension is the part that usually changes.
  const start = typed.value.lastIndexOf('/') + 1
  const dot = typed.value.lastIndexOf('.')
  field.value?.setSelectionRange(start, dot > start ? dot : typed.value.length)
})

function submit(): void {
  try {
    props.task.finish(typed.value)
    emit('close')
  } catch (error) {
    if (!(error instanceof ProjectError)) throw error
    problem.value = error.message
  }
}
</script>

<template>
  <form class="task" @submit.prevent="submit" @keydown.esc.stop="emit('close')">
    <span :id="`${id}-label`">{{ task.label }}</span>
    <input
      v-if="task.path !== undefined"
      ref="field"
      v-model="typed"
      autocapitalize="off"
      autocomplete="off"
      spellcheck="false"
      :aria-labelledby="`${id}-label`"
      :aria-invalid="problem !== ''"
      :aria-describedby="problem ? `${id}-problem` : undefined"
      @input="problem = ''"
    />
    <span v-if="problem" :id="`${id}-problem`" class="problem" role="alert">{{ problem }}</span>
    <div class="buttons">
      <button
        ref="confirm"
        :class="task.path === undefined ? 'danger' : 'primary'"
        :aria-describedby="`${id}-label`"
      >
        {{ task.action }}
      </button>
      <button type="button" @click="emit('close')">Cancel</button>
    </div>
  </form>
</template>

<style scoped>
.task {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 6px;
  margin: 0 6px 6px;
  padding: 8px;
  border: 1px solid var(--hs-border);
  border-radius: var(--hs-radius-small);
  background: var(--hs-surface);
  font-size: 12px;
  line-height: 1.4;
  overflow-wrap: anywhere;
}

input,
button {
  height: 26px;
  padding: 0 8px;
  border: 1px solid var(--vp-c-border);
  border-radius: var(--hs-radius-small);
  color: var(--hs-text);
  font: inherit;
}

input {
  font-family: var(--vp-font-family-mono);
}

input:focus {
  outline: 2px solid var(--hs-accent);
  outline-offset: -1px;
}

input[aria-invalid='true'] {
  outline-color: var(--hs-error);
}

.problem {
  color: var(--hs-error);
}

.buttons {
  display: flex;
  flex-wrap: wrap;
  gap: 6px;
}

.primary,
.danger {
  border-color: transparent;
  background: var(--hs-accent);
  color: var(--hs-on-accent);
  font-weight: 600;
}

.danger {
  background: var(--hs-error);
}

button:focus-visible {
  outline: 2px solid var(--hs-accent);
  outline-offset: 1px;
}
</style>
