<script setup lang="ts">
import settings from 'virtual:hookscope/settings'
</script>

<template>
  <p class="site-notice">
    Written for Vite {{ settings.viteVersion }}. Hookscope is an independent project, not affiliated
    with or endorsed by the Vite team.
  </p>
</template>

<style scoped>
.site-notice {
  margin-top: 48px;
  color: var(--hs-text-muted);
  font-size: 13px;
  line-height: 20px;
}

.VPPage > .site-notice {
  margin: 0;
  padding: 32px 24px;
  border-top: 1px solid var(--hs-border);
  text-align: center;
}
</style>
