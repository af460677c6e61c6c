import type { Opaque, Snapshot } from '../events.ts'
import { shorten } from './text.ts'
import { asString, isObject, ownValue, type Fields } from './values.ts'

const MAX_DEPTH = 6
const MAX_ITEMS = 100
const MAX_VALUES = 600
const EXCERPT = 2000

export interface TextAllowance {
  allowText(length: number): number
}

interface Walk {
  allowance: TextAllowance
  ancestors: object[]
  valuesLeft: number
}

export function opaque(kind: Opaque['$opaque'], text: string): Opaque {
  return { $opaque: kind, text }
}

const UNDEFINED = opaque('undefined', 'undefined')

/** A bounded JSON copy. Getters are left out: Vite's warn of deprecations, and Rolldown's do work. */
export function snapshot(value: unknown, allowance: TextAllowance): Snapshot {
  if (typeof value === 'string') return copyText(value, allowance)
  try {
    return copy(value, { allowance, ancestors: [], valuesLeft: MAX_VALUES })
  } catch {
    return opaque('object', 'Object')
  }
}

function copyText(text: string, allowance: TextAllowance): Snapshot {
  if (allowance.allowText(text.length) === text.length) return text
  return opaque('other', shorten(text, EXCERPT))
}

function copy(value: unknown, walk: Walk): Snapshot {
  walk.valuesLeft--
  switch (typeof value) {
    case 'string':
      return copyText(value, walk.allowance)
    case 'boolean':
      return value
    case 'number':
      return Number.isFinite(value) ? value : opaque('other', String(value))
    case 'undefined':
      return UNDEFINED
    case 'function':
      return opaque('function', asString(ownValue(value, 'name')) || 'function')
    case 'object':
      return value && copyObject(value, walk)
    default:
      return opaque('other', String(value))
  }
}

function copyObject(value: object, walk: Walk): Snapshot {
  const prototype: unknown = Object.getPrototypeOf(value)
  const isPlain = prototype === Object.prototype || prototype === null
  const known = isPlain ? describeService(value) : describeInstance(value)
  if (known) return known
  if (walk.ancestors.includes(value)) return opaque('circular', 'circular')
  if (walk.ancestors.length >= MAX_DEPTH || walk.valuesLeft <= 0) {
    return opaque('object', className(value))
  }
  walk.ancestors.push(value)
  const copied = Array.isArray(value)
    ? copyList(value, walk)
    : value instanceof Set || value instanceof Map
      ? copyList([...value], walk)
      : copyFields(value, walk)
  walk.ancestors.pop()
  return copied
}

function copyList(list: unknown[], walk: Walk): Snapshot[] {
  const items = Array.from(list.slice(0, MAX_ITEMS), (item) => copy(item, walk))
  if (list.length > MAX_ITEMS) items.push(opaque('other', `… ${list.length - MAX_ITEMS} more`))
  return items
}

function copyFields(value: object, walk: Walk): Snapshot {
  const fields: Record<string, Snapshot> = {}
  const keys = Object.keys(value)
  for (const key of keys.length > MAX_ITEMS ? keys.slice(0, MAX_ITEMS) : keys) {
    const property = Object.getOwnPropertyDescriptor(value, key)
    if (!property || property.get || property.value === undefined || key === '__proto__') continue
    fields[key] =
      key === 'plugins' && Array.isArray(property.value)
        ? copyList(property.value.flat(MAX_DEPTH).map(pluginName), walk)
        : copy(property.value, walk)
  }
  if (keys.length > MAX_ITEMS) fields['…'] = opaque('other', `${keys.length - MAX_ITEMS} more`)
  return fields
}

function pluginName(plugin: unknown): unknown {
  const name = isObject(plugin) && asString(ownValue(plugin, 'name'))
  return name ? opaque('object', name) : plugin
}

/** Vite's servers and its builder are plain objects, from which everything else can be reached. */
function describeService(value: object): Snapshot | undefined {
  if (!Object.hasOwn(value, 'config')) return
  if (Object.hasOwn(value, 'middlewares')) {
    return opaque('object', Object.hasOwn(value, 'watcher') ? 'ViteDevServer' : 'PreviewServer')
  }
  if (Object.hasOwn(value, 'buildApp')) return opaque('object', 'ViteBuilder')
}

/** Gives nothing for the instances whose own fields are worth copying. */
function describeInstance(value: object): Snapshot | undefined {
  if (Array.isArray(value) || value instanceof Set || value instanceof Map) return
  if (value instanceof RegExp) return opaque('regexp', String(value))
  if (value instanceof Error) return opaque('other', shorten(String(value), EXCERPT))
  if (value instanceof URL || value instanceof Date) return opaque('other', String(value.toJSON()))
  if (ArrayBuffer.isView(value)) return opaque('bytes', `${value.byteLength} bytes`)
  if (Object.hasOwn(value, 'mappings')) return
  if ('importers' in value && 'acceptedHmrDeps' in value) {
    const { id, url } = value as Fields
    return { id: asString(id) ?? null, url: asString(url) ?? null }
  }
  if ('getTopLevelConfig' in value) {
    return opaque('object', `Environment ${asString(ownValue(value, 'name'))}`)
  }
  return opaque('object', className(value))
}

function className(value: object): string {
  const prototype: unknown = Object.getPrototypeOf(value)
  const maker = isObject(prototype) && ownValue(prototype, 'constructor')
  return (typeof maker === 'function' && maker.name) || 'Object'
}
