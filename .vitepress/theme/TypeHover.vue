<script setup lang="ts">
import { onMounted, onUnmounted, shallowRef, useTemplateRef, watchPostEffect } from 'vue'

const MARGIN = 8

const token = shallowRef<HTMLElement>()
const popup = useTemplateRef('popup')

function follow({ target }: Event): void {
  if (!(target instanceof Element) || popup.value?.contains(target)) return
  token.value = target.closest<HTMLElement>('.twoslash [data-type]') ?? undefined
}

function dismiss(): void {
  token.value = undefined
}

// It touches the token, so that the pointer can move onto it to select its text.
watchPostEffect(() => {
  if (!token.value || !popup.value) return
  const anchor = token.value.getBoundingClientRect()
  const { offsetWidth, offsetHeight, style } = popup.value
  const rightmost = document.documentElement.clientWidth - offsetWidth - MARGIN
  const fitsBelow = anchor.bottom + offsetHeight + MARGIN < innerHeight
  style.left = `${Math.max(MARGIN, Math.min(anchor.left, rightmost))}px`
  style.top = `${fitsBelow ? anchor.bottom : anchor.top - offsetHeight}px`
})

const listening = new AbortController()
onMounted(() => {
  const options = {
    signal: listening.signal,
    capture: true,
    passive: true,
  }
  addEventListener('pointerover', follow, options)
  addEventListener('scroll', dismiss, options)
  addEventListener(
    'keydown',
    (event) => (event as KeyboardEvent).key === 'Escape' && dismiss(),
    options,
  )
})
onUnmounted(() => listening.abort())

/** Odd parts are the matches of `pattern`'s group. */
function split(text: string | undefined, pattern: RegExp): string[] {
  return text?.split(pattern) ?? []
}
</script>

<template>
  <div v-if="token" ref="popup" class="type-hover" role="tooltip">
    <code class="type">
      <span v-for="(part, at) in split(token.dataset.type, /\b([A-Z]\w+)/)" :key="at">{{
        part
      }}</span>
    </code>
    <p v-if="token.dataset.docs">
      <component
        :is="at % 2 ? 'code' : 'span'"
        v-for="(part, at) in split(token.dataset.docs, /`([^`]+)`/)"
        :key="at"
        >{{ part }}</component
      >
    </p>
  </div>
</template>

<style scoped>
.type-hover {
  position: fixed;
  z-index: 100;
  width: max-content;
  max-width: min(36rem, 100vw - 16px);
  border: 1px solid var(--hs-border);
  border-radius: var(--hs-radius-small);
  background: var(--vp-c-bg-elv);
  box-shadow: var(--vp-shadow-3);
  font-size: var(--hs-font-size);
  line-height: 20px;
  overflow-wrap: anywhere;
}

.type,
p {
  display: block;
  padding: 8px 12px;
}

.type {
  font-size: 12px;
  white-space: pre-wrap;
}

.type > :nth-child(even) {
  color: var(--hs-accent);
}

p {
  border-top: 1px solid var(--hs-border);
  color: var(--hs-text-muted);
  line-height: inherit;
}
</style>
