import { existsSync } from 'node:fs'
import { basename, join } from 'node:path'
import { diffArrays } from 'diff'
import { normalizePath } from 'vite'
import type { ExerciseEntry } from '../../components/exercise/data.ts'
import { readProjectFolder } from '../../playground/engines/node/examples.ts'
import { readOutline } from '../pages/outline.ts'
import { DOCS } from '../paths.ts'
import { findExample } from './catalog.ts'
import { highlightFiles } from './highlight.ts'
import { EXAMPLE_PREFIX } from './modules.ts'

export const EXERCISE_PREFIX = 'virtual:hookscope/exercise/'
export const EXERCISE_LIST_ID = 'virtual:hookscope/exercises'

export function exerciseFolder(name: string): string {
  const folder = join(DOCS, 'exercises', name)
  const missing = ['goals.ts', 'solution'].find((entry) => !existsSync(join(folder, entry)))
  if (!missing) return folder
  throw new Error(`There is no exercise "${name}": docs/exercises/${name}/${missing} is missing.`)
}

function markAddedLines(html: string, before: string, after: string): string {
  const isAdded = diffArrays(before.split('\n'), after.split('\n'))
    .filter(({ removed }) => !removed)
    .flatMap(({ value, added }) => value.map(() => added))
  let line = 0
  return html.replaceAll('<span class="line">', (tag) =>
    isAdded[line++] ? '<span class="line added">' : tag,
  )
}

/** Source of a module whose default export is an `EmbeddedExercise`. */
export async function exerciseModule(name: string): Promise<string> {
  const folder = exerciseFolder(name)
  const start = findExample(name).files
  const solution = readProjectFolder(join(folder, 'solution'))
  const highlighted = await highlightFiles(solution)
  for (const [path, html] of Object.entries(highlighted)) {
    highlighted[path] = markAddedLines(html, String(start[path] ?? ''), String(solution[path]))
  }
  return `import exercise from ${JSON.stringify(normalizePath(join(folder, 'goals.ts')))}
import start from "${EXAMPLE_PREFIX}${name}"
export default { ...exercise, start, ...${JSON.stringify({ solution, highlighted })} }`
}

/** Source of a module whose default export is an `ExerciseEntry[]`. A page is named as its exercise. */
export function exerciseListModule(): string {
  const entries = readOutline(DOCS)
    .flatMap(({ pages }) => pages)
    .map(({ link, title, description }): ExerciseEntry => {
      return { name: basename(link), title, description, link }
    })
    .filter(({ name }) => name.startsWith('exercise-'))
  return `export default ${JSON.stringify(entries)}`
}
