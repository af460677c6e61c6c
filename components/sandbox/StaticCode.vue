<script setup lang="ts">
import type { FileContent } from '../../playground/project/types.ts'
import type { SourceLocation } from '../../playground/trace/events.ts'

/** `html` is Shiki's, made when the site was built. A reader's own text never goes there. */
const props = defineProps<{ path: string; content?: FileContent; html?: string }>()
const emit = defineEmits<{ edit: [location: SourceLocation] }>()

/** Width of a character of the monospace font, in ems. */
const CHARACTER_WIDTH = 0.6

function onClick({ currentTarget, clientX, clientY }: MouseEvent): void {
  const code = (currentTarget as Element).querySelector('code')
  // A drag that selected text is for copying.
  if (!code || getSelection()?.toString()) return
  const { left, top } = code.getBoundingClientRect()
  const { fontSize, lineHeight, paddingLeft } = getComputedStyle(code)
  const across = (clientX - left - parseFloat(paddingLeft)) / parseFloat(fontSize) / CHARACTER_WIDTH
  const line = Math.max(1, Math.ceil((clientY - top) / parseFloat(lineHeight)))
  emit('edit', { file: props.path, line, column: Math.max(0, Math.round(across)) + 1 })
}
</script>

<template>
  <div
    class="sb-static"
    :data-path="path"
    role="group"
    :aria-label="`Code of ${path}. Press Enter to edit it.`"
    tabindex="0"
    @click="onClick"
    @keydown.enter.prevent="emit('edit', { file: path })"
  >
    <div v-if="html" v-html="html.replace(' tabindex=&quot;0&quot;', '')" />
    <pre
      v-else
    ><code>{{ typeof content === 'string' ? content.slice(0, 20_000) : 'This file is not text.' }}</code></pre>
  </div>
</template>
