import { pageRuns, parseJson, show } from '../../../playground/exercise/evidence.ts'
import type { Exercise } from '../../../playground/exercise/types.ts'
import { currentProblems } from '../../../playground/trace/queries/problems.ts'
import { firstLine } from '../../../playground/trace/queries/text.ts'

export default {
  editable: ['vite.config.js'],
  goals: [
    {
      text: '`dist/scripts.json` is an array of every built script, as a path inside `dist`',
      mode: 'build',
      check({ trace }) {
        const file = trace.output.find(({ path }) => path === 'dist/scripts.json')
        if (!file) return 'The build wrote no such file.'
        const listed = parseJson(file.text)
        if (!Array.isArray(listed)) return `It holds ${show(file.text)}, which is no JSON array.`
        const scripts = trace.output
          .map(({ path }) => path.replace(/^dist\//, ''))
          .filter((path) => path.endsWith('.js'))
        const missing = scripts.find((path) => !listed.includes(path))
        if (missing) return `It lacks ${show(missing)}.`
        const extra = listed.filter((path) => !scripts.includes(path))
        if (extra.length > 0) return `It has ${show(extra[0])}, which is not a built script.`
      },
    },
    {
      text: 'The dev server runs without a warning',
      mode: 'dev',
      check({ trace }) {
        const warning = currentProblems(trace).find(({ severity }) => severity === 'warning')
        return warning ? `Vite warns: ${firstLine(warning.message)}` : pageRuns(trace)
      },
    },
  ],
} satisfies Exercise
