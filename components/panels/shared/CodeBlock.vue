<script setup lang="ts">
import { computed, ref } from 'vue'
import { countOf, visible } from '../../../playground/trace/queries/text.ts'
import './details.css'

/** Laying out a megabyte of text would hold up the page. */
const FIRST_PART = 20_000

const props = defineProps<{ text: string; label: string }>()
const whole = ref(false)
const held = computed(() => (whole.value ? 0 : Math.max(0, props.text.length - FIRST_PART)))
</script>

<template>
  <div class="pd-block" role="group" :aria-label="label" tabindex="0">
    <div class="pd-pre">{{ visible(held ? text.slice(0, FIRST_PART) : text.trimEnd()) }}</div>
    <button v-if="held" type="button" class="pd-link" @click="whole = true">
      Show {{ countOf(held, 'more character') }}
    </button>
  </div>
</template>
