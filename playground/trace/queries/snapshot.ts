import type { Opaque, Snapshot } from '../events.ts'

export function isOpaque(value: Snapshot | undefined): value is Opaque {
  return typeof value === 'object' && value !== null && '$opaque' in value
}

/** The properties of a plain object, and none for anything else. */
export function fieldsOf(value: Snapshot | undefined): Record<string, Snapshot | undefined> {
  if (typeof value !== 'object' || value === null) return {}
  return Array.isArray(value) || isOpaque(value) ? {} : value
}

/** Many hooks may return either a string or an object that holds it under `field`. */
export function textOf(value: Snapshot | undefined, field = 'code'): string | undefined {
  const text = typeof value === 'string' ? value : fieldsOf(value)[field]
  return typeof text === 'string' ? text : undefined
}
