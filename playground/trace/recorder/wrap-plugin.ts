import { isFunction, isObject, type AnyFunction, type Fields } from './values.ts'

/** Builds the traced form of a hook's function. */
export type Wrap = (hook: string, handler: AnyFunction) => AnyFunction

const wrappers = new WeakMap<AnyFunction, { handler: AnyFunction; wrap: Wrap }>()
const addedPrototypes = new WeakSet<object>()

/** The function that the plugin's author wrote, in either form of hook. */
export function handlerOf(hook: unknown): AnyFunction | undefined {
  const handler = isObject(hook) ? hook.handler : hook
  return isFunction(handler) ? (wrappers.get(handler)?.handler ?? handler) : undefined
}

/**
 * Wraps hooks in place, which keeps the plugin's identity, and returns it. A plugin that cannot be
 * changed is left alone, and a stand-in is returned. Wrapping again catches hooks added since.
 */
export function wrapPlugin(plugin: Fields, hooks: readonly string[], wrap: Wrap): Fields {
  const target = hooks.every((hook) => canReplace(plugin, hook)) ? plugin : unlockedCopy(plugin)
  for (const name of hooks) {
    const hook = target[name]
    const handler = handlerOf(hook)
    if (!handler) continue
    const current = wrappers.get((isObject(hook) ? hook.handler : hook) as AnyFunction)
    if (current?.wrap === wrap) continue

    // Vite calls this one as a method, and a stand-in lacks the plugin's private fields.
    const isRebound = target !== plugin && name === 'applyToEnvironment'
    const wrapper = wrap(name, isRebound ? handler.bind(plugin) : handler)
    Object.defineProperties(wrapper, {
      name: { value: handler.name },
      length: { value: handler.length },
    })
    wrappers.set(wrapper, { handler, wrap })

    if (!isObject(hook)) setHook(target, name, wrapper)
    // A hook object that is wrapped already is shared with another plugin.
    else if (current || !Reflect.set(hook, 'handler', wrapper)) {
      setHook(target, name, { ...hook, handler: wrapper })
    }
  }
  return target
}

function canReplace(plugin: Fields, hook: string): boolean {
  if (!plugin[hook]) return true
  const own = Object.getOwnPropertyDescriptor(plugin, hook)
  return Boolean(own ? own.writable || own.configurable : Object.isExtensible(plugin))
}

function unlockedCopy(plugin: Fields): Fields {
  return Object.assign(Object.create(Object.getPrototypeOf(plugin) as object) as Fields, plugin)
}

/** A class's method stays inherited: a build treats own and inherited hooks differently. */
function setHook(plugin: Fields, name: string, value: unknown): void {
  if (Object.hasOwn(plugin, name)) {
    Object.defineProperty(plugin, name, { value, writable: true })
    return
  }
  let prototype = Object.getPrototypeOf(plugin) as object
  if (!addedPrototypes.has(prototype)) {
    prototype = Object.create(prototype) as object
    addedPrototypes.add(prototype)
    Object.setPrototypeOf(plugin, prototype)
  }
  Object.defineProperty(prototype, name, { value, writable: true, configurable: true })
}

/** Applies `change` to each plugin of a nested, promised or falsy entry, and keeps the shape. */
export function mapPlugins(entry: unknown, change: (plugin: Fields) => Fields): unknown {
  if (Array.isArray(entry)) return entry.map((item) => mapPlugins(item, change))
  if (!isObject(entry)) return entry
  if (!isFunction(entry.then)) return change(entry)
  return Promise.resolve(entry).then((value) => mapPlugins(value, change))
}
