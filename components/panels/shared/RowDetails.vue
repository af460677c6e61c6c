<script setup lang="ts">
import { onMounted, ref } from 'vue'
import { scrollToRow } from './scroll-row.ts'
import './details.css'

const box = ref<HTMLElement>()
onMounted(() => box.value?.parentElement && scrollToRow(box.value.parentElement))
</script>

<template>
  <div ref="box" class="pd-details"><slot /></div>
</template>
