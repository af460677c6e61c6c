import type { FilterInfo, HookInfo, OrderEvent, PluginInfo } from '../events.ts'
import type { Trace } from '../trace.ts'

export interface Place {
  plugin: PluginInfo
  /** From 1. */
  rank: number
  /** What decided the place, strongest first, with `backticks` around code. */
  reasons: string[]
  /** The hook's filter, with `backticks` around code. */
  filter?: string
  /** Absent for a plugin that runs in Rust, whose calls cannot be observed. */
  calls?: number
}

export interface LeftOut {
  plugin: PluginInfo
  reason: string
}

/** Hooks that belong to no environment, and so follow the top-level list. */
const SHARED_HOOKS =
  /^(config|buildApp$|transformIndexHtml$|handleHotUpdate$|close(Preview)?Server$)/

/** These run before Vite has added its own plugins. */
const EARLY_HOOKS = /^config(Environment)?$/

/** The hooks that a plugin in Rust may have, where the trace does not say. */
const NATIVE_HOOKS = /^(resolveId|load|transform|renderChunk|generateBundle)$/

export function isSharedHook(hook: string): boolean {
  return SHARED_HOOKS.test(hook)
}

export function isUnobservable(trace: Trace, plugin: PluginInfo): boolean {
  return Boolean(plugin.native) && trace.run?.mode === 'build'
}

export function orderedEnvironments(trace: Trace): string[] {
  return [...new Set(trace.orders.flatMap(({ environment }) => environment ?? []))]
}

/** Every hook that some plugin has. First come those that most of the reader's plugins share. */
export function hooksInUse(trace: Trace): { readers: string[]; others: string[] } {
  const users = new Map<string, Set<string>>()
  for (const { name, position, owner, hooks } of trace.plugins.values()) {
    for (const hook of Object.keys(hooks)) {
      const names = users.get(hook) ?? new Set()
      users.set(hook, owner === 'reader' ? names.add(`${position} ${name}`) : names)
    }
  }
  const count = (hook: string): number => users.get(hook)?.size ?? 0
  const weight = (hook: string): number => count(hook) + (NATIVE_HOOKS.test(hook) ? 0.5 : 0)
  const hooks = [...users.keys()]
  return {
    readers: hooks.filter(count).sort((a, b) => weight(b) - weight(a)),
    others: hooks.filter((hook) => !count(hook)).sort(),
  }
}

function listFor(trace: Trace, hook: string, environment: string): OrderEvent | undefined {
  const shared = trace.orders.find((order) => order.environment === undefined)
  if (isSharedHook(hook)) return shared
  return trace.orders.findLast((order) => order.environment === environment) ?? shared
}

/** The plugins that have `hook`, as Vite calls them. With no hook, the whole resolved list. */
export function orderOf(trace: Trace, hook: string, environment: string): Place[] {
  const plugins = (listFor(trace, hook, environment)?.plugins ?? [])
    .flatMap((id) => trace.plugins.get(id) ?? [])
    .filter((plugin) => !hook || takesPart(plugin, hook))
  const band = (plugin: PluginInfo): number => {
    const order = plugin.hooks[hook]?.order
    return order === 'pre' ? -1 : order === 'post' ? 1 : 0
  }
  const calls = new Map<number, number>()
  for (const call of trace.calls) {
    if (hook && call.hook !== hook) continue
    if (!isSharedHook(call.hook) && (call.environment ?? environment) !== environment) continue
    calls.set(call.plugin, (calls.get(call.plugin) ?? 0) + 1)
  }
  return plugins
    .sort((a, b) => band(a) - band(b))
    .map((plugin, index) => ({
      plugin,
      rank: index + 1,
      reasons: reasonsFor(plugin, plugin.hooks[hook]),
      filter: describeFilter(plugin.hooks[hook]?.filter),
      calls: isUnobservable(trace, plugin) ? undefined : (calls.get(plugin.id) ?? 0),
    }))
}

function takesPart(plugin: PluginInfo, hook: string): boolean {
  if (plugin.owner === 'vite' && EARLY_HOOKS.test(hook)) return false
  if (plugin.native && !Object.keys(plugin.hooks).length) return NATIVE_HOOKS.test(hook)
  return Object.hasOwn(plugin.hooks, hook)
}

function reasonsFor({ owner, enforce, position }: PluginInfo, hook?: HookInfo): string[] {
  const reasons = hook?.order ? [`\`order: '${hook.order}'\` on this hook`] : []
  if (owner === 'vite') return [...reasons, 'placed by Vite']
  reasons.push(enforce ? `\`enforce: '${enforce}'\`` : 'no `enforce`')
  if (position !== undefined) reasons.push(`\`plugins[${position}]\``)
  return reasons
}

function describeFilter(filter: HookInfo['filter']): string | undefined {
  const list = (patterns: FilterInfo['include'] = []): string =>
    patterns
      .map((item) =>
        typeof item === 'string' ? `\`'${item}'\`` : `\`/${item.source}/${item.flags}\``,
      )
      .join(' or ')
  const conditions = Object.entries(filter ?? {}).flatMap(([field, patterns]) => [
    ...(patterns?.include?.length ? [`${field} matches ${list(patterns.include)}`] : []),
    ...(patterns?.exclude?.length ? [`${field} does not match ${list(patterns.exclude)}`] : []),
  ])
  return conditions.length ? `only when ${conditions.join(' and ')}` : undefined
}

/** The reader's plugins that `apply` or `applyToEnvironment` kept out of the list. */
export function leftOutOf(trace: Trace, hook: string, environment: string): LeftOut[] {
  const lists = [listFor(trace, 'config', environment), listFor(trace, hook, environment)]
  const excluded = new Map(
    lists.flatMap((list) => list?.excluded ?? []).map(({ plugin, by }) => [plugin, by]),
  )
  return [...excluded].flatMap(([id, by]) => {
    const plugin = trace.plugins.get(id)
    if (!plugin) return []
    if (by === 'applyToEnvironment') {
      return { plugin, reason: `\`applyToEnvironment\` turned down \`${environment}\`` }
    }
    if (plugin.apply === 'function')
      return { plugin, reason: 'its `apply` function turned down this run' }
    const only = plugin.apply === 'build' ? 'builds' : 'the dev and preview servers'
    return { plugin, reason: `\`apply: '${plugin.apply}'\` keeps it to ${only}` }
  })
}
