import { ownAnswer, pageGets } from '../../../playground/exercise/evidence.ts'
import type { Exercise } from '../../../playground/exercise/types.ts'
import { resolvedId } from '../../../playground/trace/queries/outcome.ts'
import type { Trace } from '../../../playground/trace/trace.ts'

function chosenId(trace: Trace): string | undefined {
  const call = ownAnswer(trace, 'resolveId', 'virtual:greeting')
  return call && resolvedId(call)
}

export default {
  editable: ['vite.config.js'],
  goals: [
    {
      text: '`virtual:greeting` resolves to an id that starts with `\\0`',
      mode: 'dev',
      check({ trace }) {
        const id = chosenId(trace)
        if (id === undefined) return 'No `resolveId` hook of yours returned an id for it.'
        if (!id.startsWith('\0')) return `It resolves to \`${id}\`, which could be a path.`
      },
    },
    {
      text: 'Your plugin supplies the code for that id',
      mode: 'dev',
      check({ trace }) {
        const id = chosenId(trace)
        if (id === undefined) return 'There is no id to load yet.'
        if (!ownAnswer(trace, 'load', id)) return `No \`load\` hook returned code for \`${id}\`.`
      },
    },
    {
      text: 'The module exports `greeting`, with the value `Hello, plugin`',
      mode: 'dev',
      check: ({ trace }) => pageGets(trace, 'greeting', 'Hello, plugin'),
    },
  ],
} satisfies Exercise
