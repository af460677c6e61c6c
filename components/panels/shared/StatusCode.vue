<script setup lang="ts">
defineProps<{ status?: number }>()
</script>

<template>
  <span class="pd-tag" :data-tone="status && (status >= 400 ? 'error' : 'ok')">{{
    ` ${status ?? 'pending'} `
  }}</span>
</template>
