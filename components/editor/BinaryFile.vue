<script setup lang="ts">
import { computed, ref } from 'vue'
import { toBase64 } from '../../playground/project/base64.ts'
import { baseName, extensionOf } from '../../playground/project/paths.ts'
import { decodeAs, LEGACY_ENCODINGS, mayBeLegacyText } from '../../playground/project/text.ts'

const props = defineProps<{ path: string; bytes: Uint8Array }>()
const emit = defineEmits<{ decode: [text: string] }>()

const IMAGE_EXTENSIONS = ['png', 'jpg', 'jpeg', 'gif', 'webp', 'avif', 'bmp', 'ico']
const SAMPLE_LINES = 4

const isBrokenImage = ref(false)
const encoding = ref<string>(Object.keys(LEGACY_ENCODINGS)[0])

const size = computed(() => `${props.bytes.length.toLocaleString('en')} bytes`)
const isText = computed(() => mayBeLegacyText(props.path, props.bytes))
const text = computed(() => decodeAs(props.bytes, encoding.value))
const sample = computed(() =>
  text.value
    ?.split(/\r?\n/)
    .filter((line) => /[^\0-\x7f]/.test(line))
    .slice(0, SAMPLE_LINES)
    .map((line) => line.trim().slice(0, 200))
    .join('\n'),
)
// A data URL, because a blob URL would give the reader's file the site's origin.
const image = computed(() => {
  const extension = extensionOf(props.path)
  if (isBrokenImage.value || !IMAGE_EXTENSIONS.includes(extension)) return undefined
  return `data:image/${extension};base64,${toBase64(props.bytes)}`
})
</script>

<template>
  <div class="binary-file">
    <img v-if="image" :src="image" :alt="baseName(path)" @error="isBrokenImage = true" />
    <strong>{{ baseName(path) }}</strong>
    <template v-if="isText">
      <span>This text is not UTF-8, which is what Vite reads. Choose how it was saved.</span>
      <select v-model="encoding" aria-label="Encoding">
        <option v-for="(script, name) in LEGACY_ENCODINGS" :key="name" :value="name">
          {{ script }} ({{ name }})
        </option>
      </select>
      <samp>{{ sample ?? 'The file is not valid in this encoding.' }}</samp>
      <button type="button" :disabled="text === undefined" @click="emit('decode', text!)">
        Convert to UTF-8
      </button>
    </template>
    <span v-else>Binary file, {{ size }}. Vite gets it unchanged; it cannot be edited here.</span>
  </div>
</template>

<style scoped>
.binary-file {
  position: absolute;
  inset: 0;
  display: flex;
  flex-direction: column;
  align-items: center;
  justify-content: safe center;
  gap: 8px;
  padding: 20px;
  overflow: auto;
  color: var(--hs-text-muted);
  font-size: var(--hs-font-size);
  text-align: center;
  overflow-wrap: anywhere;
}

strong {
  color: var(--hs-text);
  font-weight: 600;
}

img {
  max-height: 60%;
  background: repeating-conic-gradient(var(--hs-hover) 0 25%, transparent 0 50%) 0 0 / 16px 16px;
}

samp {
  color: var(--hs-text);
  font: var(--hs-code-size) / var(--hs-code-line) var(--vp-font-family-mono);
  text-align: left;
  white-space: pre-wrap;
}

select,
button {
  padding: 4px 10px;
  border: 1px solid var(--hs-border);
  border-radius: var(--hs-radius-small);
  background: var(--hs-surface-raised);
  color: var(--hs-text);
  font: inherit;
  appearance: auto;
}

button:enabled {
  border-color: transparent;
  background: var(--hs-accent);
  color: var(--hs-on-accent);
  font-weight: 600;
}

:focus-visible {
  outline: 2px solid var(--hs-accent);
  outline-offset: 2px;
}
</style>
