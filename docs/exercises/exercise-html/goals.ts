import { pageGets } from '../../../playground/exercise/evidence.ts'
import type { Exercise } from '../../../playground/exercise/types.ts'

export default {
  editable: ['vite.config.js'],
  goals: [
    {
      text: 'The head has `<meta name="mode" content="development">`',
      mode: 'dev',
      check: ({ trace }) => pageGets(trace, 'mode', 'development'),
    },
    {
      text: 'The body has an element with the id `banner`',
      mode: 'dev',
      check: ({ trace }) => pageGets(trace, 'hasBanner', true),
    },
    {
      text: 'The same tag says `production`, and there is no banner',
      mode: 'build',
      check: ({ trace }) =>
        pageGets(trace, 'mode', 'production') ?? pageGets(trace, 'hasBanner', false),
    },
  ],
} satisfies Exercise
