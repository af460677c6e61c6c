<script setup lang="ts">
import settings from 'virtual:hookscope/settings'
import { withBase } from 'vitepress'
import { useGuideSections } from './guide-sections.ts'

const [start] = useGuideSections()
</script>

<template>
  <header class="hero">
    <div>
      <p class="eyebrow">A guide to the plugin API of Vite {{ settings.viteVersion }}</p>
      <h1>Write a Vite plugin.<br /><em>Watch every hook fire.</em></h1>
    </div>
    <div>
      <p class="lead">
        Each example is a project that you can edit, running on real Vite in this tab. See who
        resolved an import, who loaded it, and what the browser asked for.
      </p>
      <div class="actions">
        <a v-if="start" class="primary" :href="start.href">Start the guide</a>
        <a :href="withBase('/playground')">Open the playground</a>
      </div>
    </div>
  </header>
</template>

<style scoped>
.hero {
  display: grid;
  gap: 20px 48px;
  padding: clamp(32px, 5vw, 64px) 0 20px;
}

@media (min-width: 64rem) {
  .hero {
    grid-template-columns: 1fr 27rem;
    align-items: end;
  }
}

.eyebrow {
  margin-bottom: 14px;
  color: var(--hs-text-muted);
  font: 13px/20px var(--vp-font-family-mono);
}

h1 {
  color: var(--vp-c-neutral);
  font-size: clamp(30px, 4.4vw, 56px);
  font-weight: 700;
  letter-spacing: -0.035em;
  line-height: 1.08;
}

em {
  color: var(--hs-accent);
  font-style: normal;
}

.lead {
  max-width: 36rem;
  color: var(--hs-text-muted);
  font-size: 17px;
  line-height: 26px;
}

.actions {
  display: flex;
  flex-wrap: wrap;
  gap: 10px;
  margin-top: 20px;
}

.actions a {
  padding: 0 16px;
  border: 1px solid var(--vp-c-border);
  border-radius: 8px;
  background: var(--hs-surface);
  font-size: 14px;
  font-weight: 600;
  line-height: 40px;
}

.actions a:hover {
  border-color: var(--hs-accent);
}

.actions .primary {
  border-color: transparent;
  background: var(--hs-accent);
  color: var(--hs-on-accent);
}

.actions .primary:hover {
  background: var(--vp-c-brand-2);
}
</style>
