export type Fields = Record<string, unknown>

export type AnyFunction = (this: unknown, ...args: unknown[]) => unknown

export function isObject(value: unknown): value is Fields {
  return typeof value === 'object' && value !== null
}

export function isFunction(value: unknown): value is AnyFunction {
  return typeof value === 'function'
}

export function asString(value: unknown): string | undefined {
  return typeof value === 'string' ? value : undefined
}

export function toArray<Item>(value: Item | Item[] | null | undefined): Item[] {
  return Array.isArray(value) ? value : value == null ? [] : [value]
}

/** Reads an own property without running a getter. */
export function ownValue(object: object, key: string): unknown {
  return Object.getOwnPropertyDescriptor(object, key)?.value
}

/** Replaces a method with one built around it. Returns the function that puts it back. */
export function replaceMethod(
  target: object,
  name: string,
  replace: (original: AnyFunction) => AnyFunction,
): () => void {
  const fields = target as Fields
  const original = fields[name]
  if (!isFunction(original)) return () => {}
  const replacement = replace(original)
  Reflect.set(fields, name, replacement)
  return () => {
    if (fields[name] === replacement) fields[name] = original
  }
}
