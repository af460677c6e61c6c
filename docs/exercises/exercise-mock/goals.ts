import { pageGets } from '../../../playground/exercise/evidence.ts'
import type { Exercise } from '../../../playground/exercise/types.ts'

export default {
  editable: ['vite.config.js'],
  goals: [
    {
      text: 'The app imports `user.mock.js` in place of `user.js`',
      mode: 'dev',
      check({ trace }) {
        if (trace.requests.some(({ url }) => url.includes('/user.mock.js'))) return undefined
        return 'The page has not requested the mock.'
      },
    },
    {
      text: 'The mock still gets the real user, and moves her to the `pro` plan',
      mode: 'dev',
      check: ({ trace }) => pageGets(trace, 'user', { name: 'Ada', plan: 'pro' }),
    },
    {
      text: 'The built app has the real user',
      mode: 'build',
      check: ({ trace }) => pageGets(trace, 'user', { name: 'Ada', plan: 'free' }),
    },
  ],
} satisfies Exercise
