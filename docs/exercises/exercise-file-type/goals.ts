import { pageGets } from '../../../playground/exercise/evidence.ts'
import type { Exercise } from '../../../playground/exercise/types.ts'

export default {
  editable: ['vite.config.js'],
  goals: [
    {
      text: '`prices.csv` exports its rows, quotes and all',
      mode: 'dev',
      check: ({ trace }) =>
        pageGets(trace, 'prices', [
          { item: "A baker's dozen", price: '13' },
          { item: '12" pizza', price: '9' },
        ]),
    },
    {
      text: '`paths.csv` exports its rows, backslashes and all',
      mode: 'dev',
      check: ({ trace }) =>
        pageGets(trace, 'paths', [
          { system: 'Linux', home: '/home/ada' },
          { system: 'Windows', home: 'C:\\Users\\ada' },
        ]),
    },
  ],
} satisfies Exercise
