<script setup lang="ts">
import { computed } from 'vue'
import { filterChoices } from '../../../playground/trace/queries/choices.ts'
import { isNarrowed, NO_FILTER } from '../../../playground/trace/queries/timeline.ts'
import type { Trace } from '../../../playground/trace/trace.ts'
import { useDeck } from '../deck.ts'
import ChoiceField from '../shared/ChoiceField.vue'

const props = defineProps<{ trace: Trace }>()
const { filter } = useDeck()
const choices = computed(() => filterChoices(props.trace, filter.vite))
</script>

<template>
  <div class="pd-toolbar" role="group" aria-label="Filters">
    <ChoiceField v-model="filter.plugin" label="Plugin" none="All" :choices="choices.plugins" />
    <ChoiceField v-model="filter.hook" label="Hook" none="All" :choices="choices.hooks" />
    <ChoiceField
      v-model="filter.environment"
      label="Environment"
      none="All"
      :choices="choices.environments"
    />
    <label class="pd-field">
      Module
      <input
        type="text"
        size="14"
        placeholder="part of an id"
        spellcheck="false"
        autocapitalize="off"
        :value="filter.module"
        @input="filter.module = ($event.target as HTMLInputElement).value"
      />
    </label>
    <button
      v-if="isNarrowed(filter)"
      type="button"
      class="pd-button"
      @click="Object.assign(filter, NO_FILTER, { vite: filter.vite })"
    >
      Clear
    </button>
  </div>
</template>
