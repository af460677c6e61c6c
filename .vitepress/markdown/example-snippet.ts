import { posix } from 'node:path'
import { revisionOf, type Example } from '../examples/catalog.ts'
import type { Snippet } from './type-checker.ts'

/** Where `part` stands in `lines`. A region loses its indentation when it is included. */
function findLines(lines: string[], part: string[]): number {
  return lines.findIndex((_, start) =>
    part.every((line, offset) => lines[start + offset]?.trim() === line.trim()),
  )
}

/**
 * Puts an excerpt of an example's file back among the rest of that file, hidden from the page,
 * so that its names have their real types. An excerpt joined from several regions gets none.
 */
export function exampleSnippet(
  example: Example,
  path: string,
  excerpt: Omit<Snippet, 'example'>,
): Snippet | undefined {
  const lines = String(example.files[path]).split('\n')
  const shown = excerpt.code.split('\n')
  const start = findLines(lines, shown)
  if (start < 0) return undefined

  const folder = posix.dirname(path)
  const declarations = Object.keys(example.files)
    .filter((other) => other.endsWith('.d.ts') && other !== path)
    .map((other) => `/// <reference path="${posix.relative(folder, other)}" />`)
  const ending = path.endsWith('.d.ts') ? 'd.ts' : excerpt.lang
  const code = [
    '// @filename: undeclared-modules.d.ts',
    "declare module 'virtual:*'",
    `// @filename: ${posix.join('docs/examples', example.name, folder, `__snippet.${ending}`)}`,
    ...declarations,
    ...lines.slice(0, start),
    '// ---cut-before---',
    ...shown,
    '// ---cut-after---',
    ...lines.slice(start + shown.length),
    '',
  ].join('\n')
  return { ...excerpt, code, example: { name: example.name, revision: revisionOf(example) } }
}
