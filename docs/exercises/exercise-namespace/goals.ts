import { ownCalls, pageGets, pluginName } from '../../../playground/exercise/evidence.ts'
import type { Exercise } from '../../../playground/exercise/types.ts'
import { describeCall } from '../../../playground/trace/queries/outcome.ts'

export default {
  editable: ['vite.config.js', 'icons/dot.svg', 'icons/play.svg'],
  goals: [
    {
      text: '`virtual:icon/<name>` exports the text of `icons/<name>.svg`',
      mode: 'dev',
      check: ({ trace, files }) =>
        pageGets(trace, 'dot', files['icons/dot.svg']) ??
        pageGets(trace, 'play', files['icons/play.svg']),
    },
    {
      text: '`virtual:icon-names` is left to the plugin that owns it',
      mode: 'dev',
      check({ trace }) {
        const taken = [...ownCalls(trace, 'resolveId'), ...ownCalls(trace, 'load')].find(
          (call) =>
            call.module?.endsWith('virtual:icon-names') &&
            pluginName(trace, call) !== 'icon-names' &&
            ['acted', 'failed'].includes(describeCall(call).kind),
        )
        if (taken) return `\`${pluginName(trace, taken)}\` takes it in \`${taken.hook}\`.`
        return pageGets(trace, 'names', ['dot', 'play'])
      },
    },
  ],
} satisfies Exercise
