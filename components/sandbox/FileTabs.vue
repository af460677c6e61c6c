<script setup lang="ts">
import { useTemplateRef, watch } from 'vue'

const props = defineProps<{ id: string; tabs: string[]; path: string; closable?: boolean }>()
const emit = defineEmits<{ open: [path: string]; close: [path: string] }>()

const list = useTemplateRef('list')

function close(tab: string): void {
  if (props.closable && props.tabs.length > 1) emit('close', tab)
}

function onKeydown({ key }: KeyboardEvent): void {
  const index = props.tabs.indexOf(props.path)
  const next = { ArrowRight: index + 1, ArrowLeft: index - 1, Home: 0, End: -1 }[key]
  if (next === undefined) close(props.path)
  else emit('open', props.tabs.at(next % props.tabs.length) ?? props.path)
  requestAnimationFrame(() => selected()?.focus())
}

function selected(): HTMLElement | null | undefined {
  return list.value?.querySelector<HTMLElement>('[aria-selected=true]')
}

// `scrollIntoView` would move the page as well.
watch(
  () => props.path,
  () => {
    const [strip, tab] = [list.value, selected()]
    if (!strip || !tab) return
    const least = tab.offsetLeft + tab.offsetWidth - strip.clientWidth
    strip.scrollLeft = Math.min(tab.offsetLeft, Math.max(strip.scrollLeft, least))
  },
  { flush: 'post' },
)
</script>

<template>
  <div
    ref="list"
    class="sb-tabs"
    :role="tabs.length ? 'tablist' : 'group'"
    aria-label="Open files"
    @keydown.left.right.prevent="onKeydown"
    @keydown.home.end.delete.prevent="onKeydown"
  >
    <button
      v-for="tab in tabs"
      :key="tab"
      type="button"
      role="tab"
      :aria-selected="tab === path"
      :aria-controls="id"
      :tabindex="tab === path ? 0 : -1"
      @click="emit('open', tab)"
      @click.middle="close(tab)"
    >
      {{ tab }}
      <span
        v-if="closable && tabs.length > 1"
        class="sb-icon"
        data-icon="close"
        aria-hidden="true"
        title="Close (Delete)"
        @click.stop="close(tab)"
      />
    </button>
  </div>
</template>
