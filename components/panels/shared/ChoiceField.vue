<script setup lang="ts">
import { computed } from 'vue'
import { visible } from '../../../playground/trace/queries/text.ts'
import './details.css'

const props = defineProps<{
  label: string
  choices: string[]
  /** Names the empty choice, which is offered only when it has a name. */
  none?: string
}>()
const value = defineModel<string>({ required: true })

// A choice made in an earlier run stays on show, or the list would look narrowed for no reason.
const options = computed(() => [...new Set([...props.choices, value.value])].filter(Boolean))
</script>

<template>
  <label class="pd-field">
    {{ label }}
    <select :value @change="value = ($event.target as HTMLSelectElement).value">
      <option v-if="none" value="">{{ none }}</option>
      <option v-for="option in options" :key="option" :value="option">{{ visible(option) }}</option>
    </select>
  </label>
</template>
