import { expectEqual, pageRuns, reportsOf } from '../../../playground/exercise/evidence.ts'
import type { Attempt, Exercise, Shortfall } from '../../../playground/exercise/types.ts'
import type { Trace } from '../../../playground/trace/trace.ts'

const FILE = 'headline.txt'

function lastEdit(trace: Trace): number | undefined {
  return trace.messages.findLast((message) => message.type === 'watch' && message.file === FILE)
    ?.sequence
}

function followsEdit({ trace, files }: Attempt): Shortfall {
  const edit = lastEdit(trace)
  if (edit === undefined) return pageRuns(trace) ?? `Edit \`${FILE}\` while Vite runs.`
  const report = reportsOf(trace).findLast(({ sequence }) => sequence > edit)
  if (!report) return pageRuns(trace) ?? 'Vite saw the edit, but the page has not run again.'
  return expectEqual('`headline`', report.values.headline, String(files[FILE]).trim())
}

export default {
  editable: ['vite.config.js', FILE],
  goals: [
    { text: 'An edit to `headline.txt` reaches the page', mode: 'dev', check: followsEdit },
    {
      text: 'It arrives as a hot update, without a reload',
      mode: 'dev',
      check(attempt) {
        const { trace } = attempt
        const load = trace.messages.findLast(({ type }) => type === 'page')
        if (load && load.sequence > (lastEdit(trace) ?? Infinity)) {
          return 'The page loaded again after the edit.'
        }
        return followsEdit(attempt) && 'No edit has arrived yet.'
      },
    },
  ],
} satisfies Exercise
