import { ownCalls, pageGets, pageRuns } from '../../../playground/exercise/evidence.ts'
import type { Exercise } from '../../../playground/exercise/types.ts'
import { shortId, withoutQuery } from '../../../playground/trace/queries/ids.ts'

export default {
  editable: ['vite.config.js'],
  goals: [
    {
      text: '`door.note` gives the note, and `door.note?loud` gives it in capitals',
      mode: 'dev',
      check: ({ trace }) =>
        pageGets(trace, 'quiet', 'Mind the step') ?? pageGets(trace, 'loud', 'MIND THE STEP'),
    },
    {
      text: '`transform` is called for `.note` files only',
      mode: 'dev',
      check({ trace }) {
        const ids = ownCalls(trace, 'transform').flatMap(({ module }) => module ?? [])
        const stray = ids.find((id) => !withoutQuery(id).endsWith('.note'))
        return stray ? `It was called for \`${shortId(trace, stray)}\`.` : pageRuns(trace)
      },
    },
  ],
} satisfies Exercise
