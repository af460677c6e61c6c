<script setup lang="ts">
import { inject } from 'vue'
import type { FileChanges } from '../../../playground/project/types.ts'
import FileTree from '../../editor/FileTree.vue'
import { SANDBOX } from '../model.ts'
import type { OpenFiles } from '../open-files.ts'

const props = defineProps<{ openFiles: OpenFiles }>()

const { model, act } = inject(SANDBOX)!
const { tabs, path, open } = props.openFiles

function change(changes: FileChanges): Promise<void> {
  return act((workbench) => workbench.change(changes))
}

/** The file keeps its tab. */
function rename(from: string, to: string): Promise<void> {
  return act((workbench) => {
    workbench.change({ [from]: null, [to]: model.project.files[from] })
    tabs.value = tabs.value.map((tab) => (tab === from ? to : tab))
    if (path.value === from) path.value = to
  })
}
</script>

<template>
  <div class="sb-files">
    <FileTree
      v-if="model.isActive"
      :key="model.generation"
      :files="model.project.files"
      :path
      @open="open"
      @changes="change"
      @rename="rename"
    />
  </div>
</template>
