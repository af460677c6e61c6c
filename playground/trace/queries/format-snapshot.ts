import type { Snapshot } from '../events.ts'
import { isOpaque } from './snapshot.ts'
import { visible } from './text.ts'

const LINE_WIDTH = 72

/** Writes a recorded value as JavaScript would. */
export function formatSnapshot(value: Snapshot | undefined, indent = ''): string {
  if (typeof value === 'string') return quote(value)
  if (typeof value !== 'object' || value === null) return String(value)
  if (isOpaque(value)) return visible(String(value.text))
  const inner = `${indent}  `
  const isList = Array.isArray(value)
  const parts = isList
    ? value.map((item) => formatSnapshot(item, inner))
    : Object.entries(value).map(
        ([key, item]) => `${formatKey(key)}: ${formatSnapshot(item, inner)}`,
      )
  const [open, close] = isList ? '[]' : '{}'
  const line = parts.join(', ')
  if (indent.length + line.length > LINE_WIDTH || line.includes('\n')) {
    return `${open}\n${parts.map((part) => `${inner}${part},\n`).join('')}${indent}${close}`
  }
  return isList || !line ? open + line + close : `{ ${line} }`
}

function formatKey(key: string): string {
  return /^[A-Za-z_$][\w$]*$/.test(key) ? key : quote(key)
}

function quote(text: string): string {
  return `'${visible(text.replace(/['\\]/g, '\\$&').replaceAll('\n', '\\n').replaceAll('\r', '\\r'))}'`
}
