<script setup lang="ts">
import { nextTick, ref, shallowRef, useTemplateRef } from 'vue'
import type { FileChanges, ProjectFiles } from '../../playground/project/types.ts'
import { rowForKey, type Row } from './tree/rows.ts'
import TaskForm from './tree/TaskForm.vue'
import { createTasks, type Task, type TaskName } from './tree/tasks.ts'
import TreeIcon from './tree/TreeIcon.vue'
import { useTree } from './tree/use-tree.ts'

const props = defineProps<{ files: ProjectFiles; path: string }>()
const emit = defineEmits<{
  open: [path: string]
  /** Files that were created or deleted. */
  changes: [changes: FileChanges]
  /** New paths by old path. A folder's files move together. */
  move: [moves: Map<string, string>]
}>()

const BUTTONS: { name: TaskName; label: string; key?: string }[] = [
  { name: 'newFile', label: 'New file' },
  { name: 'newFolder', label: 'New folder' },
  { name: 'rename', label: 'Rename', key: 'F2' },
  { name: 'delete', label: 'Delete', key: 'Delete' },
]

const tree = useTree(props)
const { rows, active, isOpen } = tree
const tasks = createTasks(tree, {
  open: (path) => emit('open', path),
  changes: (changes) => emit('changes', changes),
  move: (moves) => emit('move', moves),
})
const list = useTemplateRef('list')
const task = shallowRef<Task>()
const taskCount = ref(0)

function begin(name: TaskName): void {
  task.value = tasks[name](active.value)
  taskCount.value++
}

async function focusActive(): Promise<void> {
  await nextTick()
  list.value?.querySelector<HTMLElement>('[tabindex="0"]')?.focus()
}

function closeTask(): void {
  task.value = undefined
  void focusActive()
}

function activate(row: Row): void {
  tree.activePath.value = row.path
  if (row.isFolder) tree.toggle(row.path)
  else emit('open', row.path)
}

function onKeydown(event: KeyboardEvent): void {
  const row = active.value
  const key = event.key === 'Backspace' ? 'Delete' : event.key
  if (!row || event.altKey || ((event.ctrlKey || event.metaKey) && key !== 'Delete')) return
  const button = BUTTONS.find((candidate) => candidate.key === key)
  const togglingKey = isOpen(row.path) ? 'ArrowLeft' : 'ArrowRight'
  if (button) begin(button.name)
  else if (key === 'Enter' || key === ' ' || (row.isFolder && key === togglingKey)) activate(row)
  else {
    const target = rowForKey(rows.value, row, key)
    if (!target) return
    tree.activePath.value = target.path
    void focusActive()
  }
  event.preventDefault()
}
</script>

<template>
  <div class="hs-tree">
    <div class="hs-tree-bar">
      <span>Files</span>
      <button
        v-for="{ name, label, key } in BUTTONS"
        :key="name"
        type="button"
        :aria-label="key ? `${label} selected item` : label"
        :title="key ? `${label} ${active?.name} (${key})` : label"
        @click="begin(name)"
      >
        <TreeIcon :name />
      </button>
    </div>
    <TaskForm v-if="task" :key="taskCount" :task @close="closeTask" />
    <div ref="list" class="hs-tree-list" role="tree" aria-label="Files" @keydown="onKeydown">
      <div
        v-for="row in rows"
        :key="row.path"
        v-memo="[row, row === active, row.path === path, row.isFolder && isOpen(row.path)]"
        class="hs-tree-row"
        role="treeitem"
        :style="{ '--level': row.level }"
        :title="row.path"
        :tabindex="row === active ? 0 : -1"
        :aria-level="row.level"
        :aria-posinset="row.position"
        :aria-setsize="row.siblings"
        :aria-expanded="row.isFolder ? isOpen(row.path) : undefined"
        :aria-selected="row === active"
        :aria-current="row.path === path || undefined"
        @click="activate(row)"
        @focus="tree.activePath.value = row.path"
      >
        <TreeIcon :name="!row.isFolder ? 'file' : isOpen(row.path) ? 'open' : 'closed'" />
        <span>{{ row.name }}</span>
      </div>
    </div>
  </div>
</template>

<style src="./tree/file-tree.css"></style>
