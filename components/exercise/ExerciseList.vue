<script setup lang="ts">
import { withBase } from 'vitepress'
import { computed } from 'vue'
import type { ExerciseEntry } from './data.ts'
import StatusMark from './StatusMark.vue'
import { useProgress } from './use-progress.ts'

/** `data` is supplied by the site's build. */
const props = defineProps<{ data: ExerciseEntry[] }>()

const STANDINGS = {
  new: { mark: 'unchecked', label: '' },
  started: { mark: 'partly', label: 'Started' },
  assisted: { mark: 'partly', label: 'Solution seen' },
  solved: { mark: 'met', label: 'Solved' },
} as const

const { of } = useProgress(props.data.map(({ name }) => name))
const rows = computed(() =>
  props.data.map((entry) => ({ ...entry, ...STANDINGS[of(entry.name).status] })),
)
const solved = computed(() => rows.value.filter(({ mark }) => mark === 'met').length)
</script>

<template>
  <nav class="exercises" aria-label="Exercises">
    <div class="total">
      <span role="status">{{ solved }} of {{ rows.length }} solved</span>
      <span class="bar" aria-hidden="true">
        <span v-for="{ name, mark } in rows" :key="name" :class="mark" />
      </span>
    </div>
    <ol>
      <li v-for="{ name, link, title, description, mark, label } in rows" :key="name">
        <a :href="withBase(link)">
          <StatusMark :status="mark" />
          <b>{{ title }}</b>
          <small>{{ label }}</small>
          <span>{{ description }}</span>
        </a>
      </li>
    </ol>
  </nav>
</template>

<style scoped>
.exercises {
  max-width: var(--hs-measure);
  margin: 24px 0;
  overflow: clip;
  border: 1px solid var(--hs-border);
  border-radius: var(--hs-radius);
  font-size: 14px;
  line-height: 22px;
}

.total {
  display: flex;
  gap: 16px;
  align-items: center;
  padding: 10px 16px;
  background: var(--hs-surface-raised);
  font-weight: 600;
}

.bar {
  display: flex;
  flex: 1;
  gap: 3px;
}

.bar > span {
  flex: 1;
  height: 6px;
  border-radius: 3px;
  background: var(--hs-border);
}

.bar > .met {
  background: var(--hs-ok);
}

.exercises ol,
.exercises li {
  margin: 0;
  padding: 0;
  list-style: none;
}

.exercises a {
  display: grid;
  grid-template-columns: 16px minmax(0, 1fr) auto;
  column-gap: 12px;
  align-items: baseline;
  padding: 10px 16px;
  border-top: 1px solid var(--hs-border);
  color: var(--hs-text-muted);
  font-weight: 400;
  text-decoration: none;
  outline-offset: -2px;
}

.exercises a:hover {
  background: var(--hs-hover);
}

a > svg {
  translate: 0 3px;
}

a > b {
  color: var(--hs-text);
  font-weight: 600;
}

a > small {
  font-size: 12px;
}

a > span {
  grid-column: 2 / -1;
}
</style>
