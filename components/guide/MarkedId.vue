<script setup lang="ts">
defineProps<{ text: string }>()
</script>

<template>
  <template v-for="(part, at) in text.split(/(\0|__x00__|%00)/)" :key="at">
    <mark v-if="at % 2">{{ part === '\0' ? '\\0' : part }}</mark>
    <template v-else>{{ part }}</template>
  </template>
</template>

<style scoped>
mark {
  padding: 1px 2px;
  border-radius: 3px;
  background: var(--hs-virtual-soft);
  color: var(--hs-virtual);
  font-family: var(--vp-font-family-mono);
}
</style>
