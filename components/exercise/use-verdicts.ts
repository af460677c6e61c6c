import { computed, onBeforeUnmount, shallowReactive, watch, type ComputedRef } from 'vue'
import { judge, type Findings } from '../../playground/exercise/judge.ts'
import type { Goal } from '../../playground/exercise/types.ts'
import type { Mode, ProjectFiles } from '../../playground/project/types.ts'
import { sameFiles } from '../../playground/session/changes.ts'
import type { RunState } from '../../playground/session/view.ts'
import type { Trace } from '../../playground/trace/trace.ts'
import type { EmbeddedExercise } from './data.ts'

/** Events come in bursts. Judging each would make the reasons flicker while a page loads. */
const SETTLE_MS = 350
const MODE_NAMES = { dev: 'Dev', build: 'Build' }

export interface LiveSandbox {
  files: ProjectFiles
  mode: Mode
  state: RunState
  trace: Trace | undefined
}

export interface Verdict {
  goal: Goal
  status: 'met' | 'unmet' | 'unchecked'
  reason: string
  /** It is about earlier files, and stays up until these have run. */
  isStale?: boolean
}

/** Each goal's standing. A mode's findings hold for as long as the files stay the same. */
export function useVerdicts(
  exercise: EmbeddedExercise,
  sandbox: () => LiveSandbox,
): ComputedRef<Verdict[]> {
  const results = shallowReactive(new Map<Mode, { files: ProjectFiles; findings: Findings }>())
  let timer: ReturnType<typeof setTimeout> | undefined
  /** The editor is ahead of the engine until a run begins or Vite's watcher reports the edit. */
  let filesOnDisk: ProjectFiles = {}

  function check(): void {
    timer = undefined
    const { files, mode, state, trace } = sandbox()
    if (state === 'running' || !trace?.outcome || !sameFiles(filesOnDisk, files)) return
    const findings = judge(exercise, exercise.start.files, mode, { files, trace })
    results.set(mode, { files, findings })
  }

  function verdictOn(goal: Goal): Verdict {
    const { files, mode, state } = sandbox()
    const result = results.get(goal.mode)
    const isStale = !result || !sameFiles(result.files, files)
    const isUnderWay = goal.mode === mode && state !== 'idle'
    if (result && (!isStale || isUnderWay)) {
      const shortfall = result.findings.get(goal)
      return { goal, status: shortfall ? 'unmet' : 'met', reason: shortfall ?? 'Met.', isStale }
    }
    const action = goal.mode === mode ? 'Press Run' : `Switch to ${MODE_NAMES[goal.mode]}`
    return { goal, status: 'unchecked', reason: isUnderWay ? 'Checking…' : `${action} to check.` }
  }

  // The copies of one run's trace share their lists.
  const run = computed(() => sandbox().trace?.calls)
  const lastWrite = computed(() =>
    sandbox().trace?.messages.findLast(({ type }) => type === 'watch'),
  )
  watch([run, lastWrite], () => (filesOnDisk = sandbox().files))
  watch(sandbox, () => (timer ??= setTimeout(check, SETTLE_MS)))
  onBeforeUnmount(() => clearTimeout(timer))

  return computed(() => exercise.goals.map(verdictOn))
}
