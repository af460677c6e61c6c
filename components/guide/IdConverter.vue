<script setup lang="ts">
import { ROOT, useIdConverter } from './id-converter-state.ts'
import MarkedId from './MarkedId.vue'

const SAMPLES = {
  'Virtual module': '\\0virtual:greeting',
  'No \\0': 'virtual:greeting',
  'A query': '\\0virtual:messages?lang=en',
  'Not a script': '\\0virtual:config.json',
  'A second \\0': '\\0proxy:\\0inner',
  'A real file': `${ROOT}/src/main.js`,
}
const PLAIN_TEXT = { spellcheck: false, autocomplete: 'off', autocapitalize: 'off' }

const { id, url, base, conversion } = useIdConverter(SAMPLES['Virtual module'])
</script>

<template>
  <div class="id-converter" role="group" aria-label="Id and URL converter">
    <div class="fields">
      <label>Resolved id <input v-model="id" v-bind="PLAIN_TEXT" /></label>
      <span class="both-ways" aria-hidden="true">⇄</span>
      <label>URL in dev <input v-model="url" v-bind="PLAIN_TEXT" /></label>
      <label>Base <input v-model="base" v-bind="PLAIN_TEXT" /></label>
    </div>
    <div class="samples">
      <button
        v-for="(sample, name) in SAMPLES"
        :key="name"
        type="button"
        :aria-pressed="id === sample"
        @click="id = sample"
      >
        {{ name }}
      </button>
    </div>
    <div class="result" role="status">
      <dl v-if="conversion.steps.length">
        <template v-for="step in conversion.steps" :key="step.label">
          <dt>{{ step.label }}</dt>
          <dd><MarkedId :text="step.value" /></dd>
        </template>
      </dl>
      <div v-if="conversion.problem" class="problem">{{ conversion.problem }}</div>
      <div v-for="note in conversion.notes" :key="note" class="note"><MarkedId :text="note" /></div>
      <div v-if="!id && !url" class="note">Type an id or a URL. Write a null byte as \0.</div>
    </div>
  </div>
</template>

<style scoped>
.id-converter {
  margin: 24px 0;
  border: 1px solid var(--hs-border);
  border-radius: var(--hs-radius);
  font-size: var(--hs-font-size);
  line-height: 20px;
  overflow: hidden;
}

.fields {
  display: grid;
  grid-template-columns: 1fr auto 1fr 8rem;
  gap: 12px;
  align-items: end;
  padding: 16px 16px 12px;
}

label {
  display: grid;
  gap: 4px;
  color: var(--hs-text-muted);
  font-weight: 500;
}

input {
  width: 100%;
  height: 36px;
  padding: 0 10px;
  border: 1px solid var(--vp-c-border);
  border-radius: var(--hs-radius-small);
  color: var(--hs-text);
  font: var(--hs-code-size) var(--vp-font-family-mono);
  font-variant-ligatures: none;
}

:is(input, button):focus-visible {
  outline: 2px solid var(--hs-accent);
  outline-offset: -1px;
}

.both-ways {
  color: var(--hs-text-muted);
  font-size: 18px;
  line-height: 36px;
}

.samples {
  display: flex;
  flex-wrap: wrap;
  gap: 6px;
  padding: 0 16px 16px;
}

button {
  padding: 3px 10px;
  border: 1px solid var(--hs-border);
  border-radius: 99px;
  font-size: 12px;
}

button:hover,
button[aria-pressed='true'] {
  border-color: var(--hs-accent);
  color: var(--hs-accent);
}

.result {
  display: grid;
  gap: 8px;
  padding: 16px;
  border-top: 1px solid var(--hs-border);
  background: var(--hs-surface-raised);
}

dl {
  display: grid;
  grid-template-columns: auto 1fr;
  gap: 6px 24px;
  margin: 0;
}

dt,
.note {
  color: var(--hs-text-muted);
}

dd {
  margin: 0;
  font-family: var(--vp-font-family-mono);
  overflow-wrap: anywhere;
}

.problem {
  color: var(--hs-error);
}

@media (max-width: 640px) {
  .fields,
  dl {
    grid-template-columns: 1fr;
  }

  .both-ways {
    display: none;
  }
}
</style>
