<script setup lang="ts">
import { computed, ref } from 'vue'
import { countOf, visible } from '../../../playground/trace/queries/text.ts'
import './details.css'

/** Laying out a megabyte of text would hold up the page. */
const FIRST_PART = 20_000
const INLINE_MAP = /(sourceMappingURL=data:application\/json;[\w=;-]*base64,)[\w+/=]+/g

const props = defineProps<{ text: string; label: string }>()
const whole = ref(false)
const full = computed(() => props.text.trimEnd())
const shown = computed(() =>
  whole.value ? full.value : full.value.replace(INLINE_MAP, '$1…').slice(0, FIRST_PART),
)
</script>

<template>
  <div class="pd-block" role="group" :aria-label="label" tabindex="0">
    <div class="pd-pre">{{ visible(shown) }}</div>
    <button v-if="shown !== full" type="button" class="pd-link" @click="whole = true">
      Show all {{ countOf(full.length, 'character') }}
    </button>
  </div>
</template>
