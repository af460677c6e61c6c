import type { ProjectFiles } from '../../project/types.ts'
import type { PluginInfo, SourceLocation } from '../events.ts'
import type { Trace } from '../trace.ts'
import { shortId, withoutQuery } from './ids.ts'

/** The project file that a module came from, if it is one. */
export function fileOf(trace: Trace, files: ProjectFiles, id: string): SourceLocation | undefined {
  const file = shortId(trace, withoutQuery(id))
  return Object.hasOwn(files, file) ? { file } : undefined
}

/**
 * Where one of the reader's plugins, or one of its hooks, is written. The recorder's own location
 * is used while the file still has the hook on that line; otherwise the source is searched.
 */
export function findInSource(
  trace: Trace,
  files: ProjectFiles,
  plugin: PluginInfo | undefined,
  hook?: string,
): SourceLocation | undefined {
  if (plugin?.owner !== 'reader') return undefined
  const { column: _column, ...recorded } = plugin.hooks[hook ?? '']?.location ?? { file: '' }
  const recordedLine = linesOf(files, recorded.file)[(recorded.line ?? 0) - 1]
  if (recordedLine && hook && [hook, 'handler'].some((word) => recordedLine.includes(word))) {
    return recorded
  }

  const { configFile, configDependencies = [] } = trace.config ?? {}
  const paths = new Set([configFile ?? '', ...configDependencies, ...Object.keys(files)])
  const sources = [...paths].filter((path) => /\.[cm]?[jt]s$/.test(path))
  for (const file of sources) {
    const lines = linesOf(files, file)
    const nameLine = lines.findIndex((line) => declaresName(line, plugin.name))
    if (nameLine < 0) continue
    const line = hook ? hookLineNear(lines, nameLine, hook) : nameLine
    if (line !== undefined) return { file, line: line + 1 }
  }
  if (recordedLine !== undefined) return recorded

  // The name is computed. A hook that is written only once is still beyond doubt.
  const candidates = sources.flatMap((file) =>
    hookLines(linesOf(files, file), hook ?? 'name').map((line) => ({ file, line: line + 1 })),
  )
  return candidates.length === 1 ? candidates[0] : undefined
}

function linesOf(files: ProjectFiles, path: string): string[] {
  const text = files[path]
  return typeof text === 'string' ? text.split('\n') : []
}

function declaresName(line: string, name: string): boolean {
  return (
    /\bname\b/.test(line) && ["'", '"', '`'].some((quote) => line.includes(quote + name + quote))
  )
}

function hookLines(lines: string[], hook: string): number[] {
  const name = hook.replace(/\W/g, '\\$&')
  const declaration = new RegExp(`(^|[{,])\\s*(async\\s+)?['"]?${name}['"]?\\s*[(:,]`)
  return lines.flatMap((line, index) => (declaration.test(line) ? [index] : []))
}

/** A plugin's hooks mostly follow its name, at the same depth. */
function hookLineNear(lines: string[], nameLine: number, hook: string): number | undefined {
  const indent = (index: number): number => lines[index].search(/\S/)
  const all = hookLines(lines, hook)
  const inSameObject = (index: number): boolean =>
    lines
      .slice(Math.min(index, nameLine), Math.max(index, nameLine))
      .every((line) => !line.trim() || line.search(/\S/) >= indent(nameLine))
  const siblings = all.filter((index) => indent(index) === indent(nameLine) && inSameObject(index))
  const candidates = siblings.length ? siblings : all
  return candidates.find((index) => index >= nameLine) ?? candidates.at(-1)
}
