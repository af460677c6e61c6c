import { structuredPatch } from 'diff'
import type { CodeChange } from './call-details.ts'

export interface DiffLine {
  kind: 'same' | 'added' | 'removed' | 'gap'
  text: string
}

/** Comparing unrelated texts is quadratic, so beyond this many edits all of it counts as replaced. */
const MAX_EDITS = 1000

const KINDS: Record<string, DiffLine['kind'] | undefined> = {
  ' ': 'same',
  '+': 'added',
  '-': 'removed',
}

/** The lines that changed, with a little of what surrounds them. */
export function diffCode({ before, after }: CodeChange): DiffLine[] {
  const [from, to] = [before, after].map((code) =>
    code && !code.endsWith('\n') ? `${code}\n` : code,
  )
  const patch = structuredPatch('', '', from, to, '', '', { context: 2, maxEditLength: MAX_EDITS })
  if (!patch) return [...wholly('removed', from), ...wholly('added', to)]
  return patch.hunks.flatMap(({ lines, oldStart }): DiffLine[] => [
    ...(oldStart > 1 ? [{ kind: 'gap' as const, text: `line ${oldStart}` }] : []),
    ...lines.flatMap((line) => {
      const kind = KINDS[line[0]]
      return kind ? [{ kind, text: line.slice(1) }] : []
    }),
  ])
}

function wholly(kind: DiffLine['kind'], code: string): DiffLine[] {
  return code
    .split('\n')
    .slice(0, -1)
    .map((text) => ({ kind, text }))
}
