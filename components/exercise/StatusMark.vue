<script setup lang="ts">
const SHAPES = {
  met: 'm5 8.25 2.1 2.1L11 6',
  unmet: 'm5.75 5.75 4.5 4.5m0-4.5-4.5 4.5',
  partly: 'M5.25 8h5.5',
  unchecked: '',
}

defineProps<{ status: keyof typeof SHAPES }>()
</script>

<template>
  <svg class="mark" :class="status" viewBox="0 0 16 16" aria-hidden="true">
    <circle cx="8" cy="8" r="7.25" />
    <path :d="SHAPES[status]" />
  </svg>
</template>

<style scoped>
.mark {
  flex: none;
  width: 16px;
  height: 16px;
  color: var(--vp-c-text-3);
  fill: none;
  stroke: currentColor;
  stroke-width: 1.4;
  stroke-linecap: round;
  stroke-linejoin: round;
}

.met {
  color: var(--hs-ok);
}

.met circle {
  fill: currentColor;
}

.met path {
  stroke: var(--hs-surface);
  stroke-width: 1.7;
}

.unmet {
  color: var(--hs-error);
}

.partly {
  color: var(--hs-accent);
}
</style>
