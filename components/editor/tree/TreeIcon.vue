<script lang="ts">
const PAGE = 'M9 1.75H4.25a1 1 0 0 0-1 1v10.5a1 1 0 0 0 1 1h7.5a1 1 0 0 0 1-1V5.5z'
const FOLDER =
  'M1.75 3.75a1 1 0 0 1 1-1H6l1.5 1.75h5.75a1 1 0 0 1 1 1v6.75a1 1 0 0 1-1 1H2.75a1 1 0 0 1-1-1z'

const SHAPES = {
  file: `${PAGE}M9 1.75V5.5h3.75`,
  closed: 'm6.25 4.5 3.5 3.5-3.5 3.5',
  open: 'm4.5 6.25 3.5 3.5 3.5-3.5',
  newFile: `${PAGE}M8 6.75v4M6 8.75h4`,
  newFolder: `${FOLDER}M8 6.9v4M6 8.9h4`,
  rename: 'm2.5 13.5.75-3.25 7.5-7.5 2.5 2.5-7.5 7.5zM9.25 4.25l2.5 2.5',
  delete: 'M2.5 4.25h11M6 4.25v-2h4v2M3.75 4.25l.6 9.5h7.3l.6-9.5M6.5 7v4M9.5 7v4',
}
</script>

<script setup lang="ts">
defineProps<{ name: keyof typeof SHAPES }>()
</script>

<template>
  <svg
    width="15"
    height="15"
    viewBox="0 0 16 16"
    fill="none"
    stroke="currentColor"
    stroke-width="1.25"
    stroke-linecap="round"
    stroke-linejoin="round"
    aria-hidden="true"
  >
    <path :d="SHAPES[name]" />
  </svg>
</template>
