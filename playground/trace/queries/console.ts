import type { HmrEvent, LogEvent, Snapshot } from '../events.ts'
import type { Trace } from '../trace.ts'
import { formatSnapshot } from './format-snapshot.ts'
import { shortId } from './ids.ts'
import { fieldsOf, textOf } from './snapshot.ts'

export type Message = Trace['messages'][number]

export type ConsoleSource = LogEvent['source'] | 'hmr'

export interface ConsoleLine {
  label: string
  level: LogEvent['level']
  text: string
  /** The whole HMR message. */
  payload?: string
  /** The project file that the line is about. */
  file?: string
}

export function sourceOf(message: Message): ConsoleSource {
  if (message.type === 'log') return message.source
  return message.type === 'page' ? 'page' : 'hmr'
}

export function describeMessage(trace: Trace, message: Message): ConsoleLine {
  switch (message.type) {
    case 'log':
      return { label: message.source, level: message.level, text: message.text }
    case 'page':
      return { label: 'page', level: 'debug', text: `Loading ${message.url}` }
    case 'watch': {
      const text = `File ${message.change}d:`
      return { label: 'watcher', level: 'debug', text, file: shortId(trace, message.file) }
    }
    case 'hmr':
      return describeHmr(message)
  }
}

function describeHmr({ direction, payload }: HmrEvent): ConsoleLine {
  const type = textOf(fieldsOf(payload).type)
  return {
    label: 'HMR',
    level: type === 'error' ? 'error' : 'info',
    text: `${direction.replace('-', ' ')}: ${type ?? 'message'} ${hmrSubject(payload)}`.trim(),
    payload: formatSnapshot(payload),
  }
}

function hmrSubject(payload: Snapshot): string {
  const { updates, event, data, err, path, paths } = fieldsOf(payload)
  const list = updates ?? paths
  if (Array.isArray(list)) return list.map((update) => textOf(update, 'path')).join(', ')
  if (typeof event === 'string')
    return data === undefined ? event : `${event} ${formatSnapshot(data)}`
  return textOf(err, 'message') ?? textOf(path) ?? ''
}
