import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import type { Plugin } from 'vite'
import {
  EXERCISE_LIST_ID,
  EXERCISE_PREFIX,
  exerciseFolder,
  exerciseListModule,
  exerciseModule,
} from '../examples/exercises.ts'

const IDS = `(${EXERCISE_LIST_ID}$|${EXERCISE_PREFIX})`

/** Serves each folder of docs/exercises as a module, and the list of their pages. */
export function exercisesPlugin(): Plugin {
  return {
    name: 'hookscope:exercises',
    resolveId: { filter: { id: new RegExp(`^${IDS}`) }, handler: (id) => `\0${id}` },
    load: {
      filter: { id: new RegExp(`^\0${IDS}`) },
      handler(id) {
        if (id === `\0${EXERCISE_LIST_ID}`) return exerciseListModule()
        const name = id.slice(`\0${EXERCISE_PREFIX}`.length)
        const solution = join(exerciseFolder(name), 'solution')
        for (const entry of readdirSync(solution, { recursive: true, withFileTypes: true })) {
          if (entry.isFile()) this.addWatchFile(join(entry.parentPath, entry.name))
        }
        return exerciseModule(name)
      },
    },
  }
}
