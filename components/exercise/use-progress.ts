import { onBeforeUnmount, onMounted, ref, shallowReactive, type Ref } from 'vue'
import {
  NO_PROGRESS,
  readProgress,
  writeProgress,
  type Progress,
} from '../../playground/exercise/progress.ts'

export interface ProgressBook {
  of(exercise: string): Progress
  update(exercise: string, change: Partial<Progress>): void
  /** Why the last change lasts only as long as the page. */
  failure: Ref<string | undefined>
}

/** The saved progress of these exercises, kept in step with other tabs. */
export function useProgress(exercises: string[]): ProgressBook {
  const known = shallowReactive(new Map<string, Progress>())
  const failure = ref<string>()
  const of = (exercise: string): Progress => known.get(exercise) ?? NO_PROGRESS

  function read(): void {
    if (failure.value) return
    try {
      for (const exercise of exercises) known.set(exercise, readProgress(localStorage, exercise))
    } catch {
      // Blocked storage is reported by the first change, when there is something to lose.
    }
  }

  function update(exercise: string, change: Partial<Progress>): void {
    known.set(exercise, { ...of(exercise), ...change })
    try {
      writeProgress(localStorage, exercise, of(exercise))
      failure.value = undefined
    } catch (error) {
      const reason =
        error instanceof DOMException
          ? 'This browser’s storage is full or blocked.'
          : (error as Error).message
      failure.value = `Your progress is not being saved. ${reason}`
    }
  }

  onMounted(() => {
    read()
    addEventListener('storage', read)
  })
  onBeforeUnmount(() => removeEventListener('storage', read))
  return { of, update, failure }
}
