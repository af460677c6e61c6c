import { ALL_PANELS } from '../../components/panels/names.ts'
import { findExample, type Example } from '../examples/catalog.ts'
import { EXERCISE_LIST_ID, EXERCISE_PREFIX, exerciseFolder } from '../examples/exercises.ts'
import { EXAMPLE_PREFIX, LIFECYCLE_PREFIX } from '../examples/modules.ts'

export type Attributes = Record<string, string>

interface TagDefinition {
  /** Relative to components/. */
  component: string
  /** Checks the attributes, and names the module whose default export becomes `data`. */
  data?(attributes: Attributes): string
}

function checkList(kind: string, list: string | undefined, known: readonly string[]): void {
  for (const item of list?.split(',').map((each) => each.trim()) ?? []) {
    if (known.includes(item)) continue
    throw new Error(`There is no ${kind} "${item}". Choose from: ${known.join(', ')}.`)
  }
}

function exampleOf(attributes: Attributes): Example {
  if (!attributes.example) throw new Error('It needs example="name", written as plain text.')
  return findExample(attributes.example)
}

function sandboxData(attributes: Attributes): string {
  const example = exampleOf(attributes)
  const paths = Object.keys(example.files)
  checkList('file', attributes.files, paths)
  checkList('file', attributes.open, paths)
  checkList('panel', attributes.panels, ALL_PANELS)
  checkList('recorded mode', attributes.mode, example.modes)
  return EXAMPLE_PREFIX + example.name
}

function exerciseData(attributes: Attributes): string {
  sandboxData(attributes)
  exerciseFolder(attributes.example)
  return EXERCISE_PREFIX + attributes.example
}

function lifecycleData(attributes: Attributes): string {
  const example = exampleOf(attributes)
  checkList('recorded mode', 'dev,build', example.modes)
  return LIFECYCLE_PREFIX + example.name
}

/** The components that a page can use without importing them. */
export const TAGS: Record<string, TagDefinition> = {
  Sandbox: { component: 'Sandbox.vue', data: sandboxData },
  Exercise: { component: 'Exercise.vue', data: exerciseData },
  ExerciseList: { component: 'exercise/ExerciseList.vue', data: () => EXERCISE_LIST_ID },
  Playground: { component: 'Playground.vue' },
  Lifecycle: { component: 'guide/Lifecycle.vue', data: lifecycleData },
  IdConverter: { component: 'guide/IdConverter.vue' },
}
