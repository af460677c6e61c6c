import { ref, watch, type Ref } from 'vue'
import { findConfigFile } from '../../playground/project/defaults.ts'
import type { ProjectFiles } from '../../playground/project/types.ts'
import type { SandboxModel } from './model.ts'

/** A larger project opens with its first few files, and the file tree has the rest. */
const MOST_TABS_AT_FIRST = 12

export interface OpenFiles {
  tabs: Ref<string[]>
  path: Ref<string>
  open(path: string): void
  close(path: string): void
}

function firstTabs(files: ProjectFiles): string[] {
  const config = findConfigFile(files)
  const rank = (path: string): number =>
    path === config
      ? 0
      : /^(package(-lock)?\.json|\.git)/.test(path)
        ? 3
        : path === 'index.html'
          ? 2
          : 1
  const paths = Object.keys(files).sort((first, second) => rank(first) - rank(second))
  return paths.length > MOST_TABS_AT_FIRST ? paths.slice(0, 1) : paths
}

/** The file tabs. `asked` and `first` are what a page wants open, and in front. */
export function useOpenFiles(model: SandboxModel, asked?: string[], first?: string): OpenFiles {
  const tabs = ref<string[]>([])
  const path = ref('')

  function open(file: string): void {
    if (!Object.hasOwn(model.project.files, file)) return
    if (!tabs.value.includes(file)) tabs.value.push(file)
    path.value = file
  }

  function close(file: string): void {
    const index = tabs.value.indexOf(file)
    tabs.value = tabs.value.filter((tab) => tab !== file)
    if (path.value === file) path.value = tabs.value[index] ?? tabs.value.at(-1) ?? ''
  }

  function start(): void {
    const { files } = model.project
    const wanted = asked?.filter((file) => Object.hasOwn(files, file))
    tabs.value = wanted?.length ? wanted : firstTabs(files)
    path.value = tabs.value.find((file) => file === findConfigFile(files)) ?? tabs.value[0] ?? ''
    if (first) open(first)
  }

  start()
  watch([() => model.generation, () => model.project.files], ([generation, files], [before]) => {
    for (const tab of tabs.value) if (!Object.hasOwn(files, tab)) close(tab)
    if (generation !== before || !path.value) start()
  })
  return { tabs, path, open, close }
}
