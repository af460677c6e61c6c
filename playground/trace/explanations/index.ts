import type { ProjectFiles } from '../../project/types.ts'
import type { Trace } from '../trace.ts'
import { resolvedNotLoaded } from './resolved-not-loaded.ts'
import type { Explanation, Rule } from './types.ts'

export type { Explanation, Rule }

const RULES: Rule[] = [resolvedNotLoaded]

/** Says why a run went wrong, and how to mend it. */
export function explain(trace: Trace, files: ProjectFiles): Explanation[] {
  return RULES.flatMap((rule) => rule(trace, files))
}
