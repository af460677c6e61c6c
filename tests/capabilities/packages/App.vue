<script setup lang="ts">
import { onMounted, ref } from 'vue'
import sheet from './sheet.scss?inline'

const padding = ref<string>()
onMounted(() => (padding.value = getComputedStyle(document.querySelector('p')!).paddingLeft))
</script>

<template>
  <p>{{ padding }} __COLOURS__ {{ sheet }}</p>
</template>

<style scoped lang="scss">
@use './sizes';

p {
  padding-left: sizes.$gap * 2;
}
</style>
