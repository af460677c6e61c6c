<script setup lang="ts">
import DefaultTheme from 'vitepress/theme'
import SiteNotice from './SiteNotice.vue'
import TypeHover from './TypeHover.vue'
</script>

<template>
  <DefaultTheme.Layout>
    <template #doc-after><SiteNotice /><TypeHover /></template>
    <template #page-bottom><SiteNotice /></template>
  </DefaultTheme.Layout>
</template>
