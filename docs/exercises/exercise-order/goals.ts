import { ownCalls, pageGets, pageRuns, pluginName } from '../../../playground/exercise/evidence.ts'
import type { Exercise } from '../../../playground/exercise/types.ts'
import { textOf } from '../../../playground/trace/queries/snapshot.ts'

export default {
  editable: ['vite.config.js'],
  goals: [
    {
      text: 'The release is in the code before `strip-comments` sees it',
      mode: 'dev',
      check({ trace }) {
        const call = ownCalls(trace, 'transform').findLast(
          (candidate) => pluginName(trace, candidate) === 'strip-comments',
        )
        if (!call) return '`strip-comments` has not been called.'
        if (!textOf(call.args[0])?.includes('2.4.0')) return 'It got the code without `2.4.0`.'
      },
    },
    {
      text: 'The page shows release `2.4.0`',
      mode: 'dev',
      check: ({ trace }) => pageGets(trace, 'release', '2.4.0'),
    },
    {
      text: 'The comments are still stripped',
      mode: 'dev',
      check({ trace }) {
        const served = trace.requests.findLast(
          ({ url, response }) => url.startsWith('/src/main.js') && response?.status === 200,
        )
        const hasComment = served?.response?.body?.includes('/* Internal')
        return hasComment ? '`src/main.js` is served with its comments.' : pageRuns(trace)
      },
    },
  ],
} satisfies Exercise
