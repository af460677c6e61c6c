<script setup lang="ts">
import { siteLink } from './site-link.ts'

defineProps<{ hook: string }>()
</script>

<template>
  <a class="pd-link" :href="siteLink(`/reference/hooks#${hook.toLowerCase()}`)" target="_blank">
    <slot>{{ hook }} in the reference</slot>
  </a>
</template>
