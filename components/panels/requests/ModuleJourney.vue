<script setup lang="ts">
import type { JourneyStep } from '../../../playground/trace/queries/journey.ts'
import CallLink from '../shared/CallLink.vue'
import { IdText } from '../shared/IdText.ts'
import { Prose } from '../shared/Prose.ts'

defineProps<{ steps: JourneyStep[] }>()
</script>

<template>
  <div class="pd-journey" role="list" aria-label="The module's journey">
    <div
      v-for="(step, index) in steps"
      :key="index"
      role="listitem"
      :data-tone="step.failed ? 'error' : 'virtual'"
    >
      <span class="pd-stage">
        <CallLink v-if="step.call" :call="step.call">{{ step.stage }}</CallLink>
        <template v-else>{{ step.stage }}</template>
      </span>
      <span>
        <IdText :id="` ${step.value} `" class="pd-stop" />
        <Prose class="pd-muted" :text="`${step.note} `" />
      </span>
    </div>
  </div>
</template>

<style>
.pd-journey {
  padding: 6px 10px;
  border: 1px solid var(--hs-border);
  border-radius: var(--hs-radius-small);
  background: var(--hs-surface);
  counter-reset: stage;
}

.pd-journey > div {
  position: relative;
  display: grid;
  grid-template-columns: 18px 72px minmax(0, 1fr);
  gap: 0 8px;
  align-items: baseline;
  padding: 4px 0;
  counter-increment: stage;
}

.pd-journey > div::before {
  content: counter(stage);
  border-radius: 9px;
  background: var(--tone-soft);
  color: var(--tone);
  font-size: 11px;
  font-weight: 700;
  line-height: 18px;
  text-align: center;
}

.pd-journey > div:not(:last-child)::after {
  content: '';
  position: absolute;
  inset: 24px auto -4px 8.5px;
  border-left: 1px solid var(--tone);
  opacity: 0.4;
}

.pd-stage,
.pd-stop {
  font-weight: 600;
}

.pd-deck .pd-stage,
.pd-deck .pd-stage > .pd-link {
  font-weight: 500;
  text-transform: capitalize;
}

.pd-journey [data-tone='error'] .pd-stop {
  color: var(--tone);
}

@container deck (width < 480px) {
  .pd-journey > div {
    grid-template-columns: 18px minmax(0, 1fr);
  }

  .pd-journey > div > :last-child {
    grid-column: 2;
  }
}
</style>
