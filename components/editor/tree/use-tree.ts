import { computed, reactive, ref, watch, type ComputedRef, type Ref } from 'vue'
import { foldersAbove } from '../../../playground/project/paths.ts'
import type { ProjectFiles } from '../../../playground/project/types.ts'
import { indexFolders, visibleRows, type Row } from './rows.ts'

/** A project up to this size starts with every folder open. */
const SMALL_PROJECT_FILES = 40

export interface Tree {
  files: ComputedRef<string[]>
  folders: ComputedRef<string[]>
  /** A project holds only files, so a new folder lives here until it gets one. */
  emptyFolders: Set<string>
  rows: ComputedRef<Row[]>
  /** The row that keys and buttons act on. */
  active: ComputedRef<Row | undefined>
  activePath: Ref<string>
  isOpen(folder: string): boolean
  toggle(folder: string): void
  /** Makes a path the active row, opening the folders above it. */
  goTo(path: string): void
}

export function useTree(props: { files: ProjectFiles; path: string }): Tree {
  // Typing changes the files on every key, but the tree only depends on their paths.
  const joinedPaths = computed(() => Object.keys(props.files).join('\0'))
  const files = computed(() => joinedPaths.value.split('\0').filter(Boolean))
  const emptyFolders = reactive(new Set<string>())
  const toggled = reactive(new Map<string, boolean>())
  const activePath = ref(props.path)

  const isOpen = (folder: string): boolean =>
    toggled.get(folder) ?? files.value.length <= SMALL_PROJECT_FILES
  const index = computed(() => indexFolders(files.value, emptyFolders))
  const rows = computed(() => visibleRows(index.value, isOpen))

  function goTo(path: string): void {
    for (const folder of foldersAbove(path)) toggled.set(folder, true)
    activePath.value = path
  }
  watch(() => props.path, goTo, { immediate: true })
  // A folder that has got a file, or whose name a file has taken, needs no remembering.
  watch(files, (paths) => {
    const taken = new Set(emptyFolders.size > 0 ? paths.flatMap(foldersAbove) : [])
    for (const folder of emptyFolders) {
      const isFile = foldersAbove(`${folder}/`).some((path) => Object.hasOwn(props.files, path))
      if (isFile || taken.has(folder)) emptyFolders.delete(folder)
    }
  })

  return {
    files,
    folders: computed(() => [...index.value.keys()].filter(Boolean)),
    emptyFolders,
    rows,
    active: computed(
      () => rows.value.find(({ path }) => path === activePath.value) ?? rows.value[0],
    ),
    activePath,
    isOpen,
    toggle: (folder) => toggled.set(folder, !isOpen(folder)),
    goTo,
  }
}
