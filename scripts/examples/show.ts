import type { Snapshot } from '../../playground/trace/events.ts'
import type { Call, Trace } from '../../playground/trace/trace.ts'

const MAX_VALUE = 140

/** What happened in a run, in order, as an example's author needs to see it. */
export function describeRun(trace: Trace): string[] {
  const lines: [sequence: number, text: string][] = []
  for (const call of trace.calls) {
    if (trace.plugins.get(call.plugin)?.owner === 'reader')
      lines.push([call.sequence, describeCall(trace, call)])
  }
  for (const { sequence, method, url, response } of trace.requests) {
    lines.push([sequence, `request  ${method} ${url} ${response?.status ?? 'unanswered'}`])
  }
  for (const message of trace.messages) {
    if (message.type === 'log')
      lines.push([message.sequence, `log      (${message.source}) ${message.text}`])
    if (message.type === 'hmr')
      lines.push([message.sequence, `hmr      ${message.direction} ${brief(message.payload)}`])
  }
  for (const { sequence, severity, plugin, hook, location, message } of trace.problems) {
    const place = location && `${location.file}:${location.line}`
    const origin = [plugin, hook, place].filter(Boolean).join(' ')
    lines.push([
      sequence,
      `${severity.toUpperCase().padEnd(8)} ${origin && `(${origin}) `}${message}`,
    ])
  }
  return [
    ...lines.sort(([a], [b]) => a - b).map(([, text]) => text),
    ...trace.output.map(({ path, size }) => `output   ${path} (${size} bytes)`),
    `outcome  ${trace.outcome}`,
  ].map((line) => line.replaceAll('\0', '\\0'))
}

function describeCall(
  trace: Trace,
  { plugin, hook, environment, purpose, module, end }: Call,
): string {
  const where = [environment, purpose].filter(Boolean).join(', ')
  const result = end?.error ? 'threw' : end?.result == null ? '' : `-> ${brief(end.result)}`
  const parts = [trace.plugins.get(plugin)?.name, hook, where && `[${where}]`, module, result]
  return `call     ${parts.filter(Boolean).join(' ')}`
}

function brief(value: Snapshot): string {
  const text = JSON.stringify(value).replaceAll('\\u0000', '\0')
  return text.length > MAX_VALUE ? `${text.slice(0, MAX_VALUE)}…` : text
}
