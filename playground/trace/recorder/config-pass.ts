import type { OrderEvent } from '../events.ts'
import { nameOf } from './plugin-info.ts'
import type { Arrival, PluginRegistry, Scope } from './plugins.ts'
import type { Run } from './run.ts'
import { isObject, toArray, type Fields } from './values.ts'
import { mapPlugins } from './wrap-plugin.ts'

/** Follows the plugins through one resolution of the config. A build may make several. */
export class ConfigPass {
  readonly #run: Run
  readonly #registry: PluginRegistry
  readonly #scope: Scope
  readonly #nameCounts = new Map<string, number>()
  /** The reader's plugins by the object that Vite got: the same one, unless it is frozen. */
  readonly #listed = new Map<Fields, Fields>()

  constructor(run: Run, registry: PluginRegistry, scope: Scope) {
    this.#run = run
    this.#registry = registry
    this.#scope = scope
  }

  /** Takes a plugin from the config, before any hook has run. */
  adoptListed(plugin: Fields, position?: number): Fields {
    const traced = this.#adopt(plugin, 'reader', position)
    this.#listed.set(traced, plugin)
    return traced
  }

  /** Takes Vite's resolved list, just before the reader's `configResolved` hooks run. */
  adoptResolved(plugins: Fields[]): void {
    const standIns = new Map<Fields, Fields>()
    plugins.forEach((plugin, index) => {
      const original = this.#listed.get(plugin)
      plugins[index] = original ?? this.#adopt(plugin, 'vite')
      if (original && original !== plugin) standIns.set(original, plugin)
    })
    // Those hooks all start in this tick, and find a frozen plugin itself in the list.
    queueMicrotask(() => {
      plugins.forEach((plugin, index) => (plugins[index] = standIns.get(plugin) ?? plugin))
      this.adoptAgain(plugins)
    })
  }

  /** Picks up the plugins and hooks that the reader's hooks have added to a list. */
  adoptAgain(plugins: Fields[]): void {
    plugins.forEach((plugin, index) => {
      if (isObject(plugin)) plugins[index] = this.#adopt(plugin, 'reader')
    })
  }

  /** Takes the plugins in the bundler's `output` option. */
  adoptOutputPlugins(bundlerOptions: unknown): void {
    if (!isObject(bundlerOptions)) return
    for (const output of toArray(bundlerOptions.output)) {
      if (!isObject(output) || !output.plugins) continue
      const adopt = (plugin: Fields): Fields => this.#adopt(plugin, 'reader')
      Reflect.set(output, 'plugins', mapPlugins(output.plugins, adopt))
    }
  }

  /** `topLevel` is the resolved list from which an environment's own was drawn. */
  recordOrder(topLevel: Fields[], environment?: { name: string; plugins: Fields[] }): void {
    const applied = new Set(this.#ids(topLevel))
    const plugins = this.#ids(environment?.plugins ?? topLevel)
    const excluded: OrderEvent['excluded'] = []
    for (const plugin of new Set(this.#ids([...this.#listed.keys()]))) {
      if (!applied.has(plugin)) excluded.push({ plugin, by: 'apply' })
      else if (!plugins.includes(plugin)) excluded.push({ plugin, by: 'applyToEnvironment' })
    }
    this.#run.emit({ type: 'order', environment: environment?.name, plugins, excluded })
  }

  #ids(plugins: Fields[]): number[] {
    return plugins.flatMap((plugin) => this.#registry.identify(plugin)?.id ?? [])
  }

  #adopt(plugin: Fields, owner: Arrival['owner'], position?: number): Fields {
    const name = `${this.#scope === 'worker'} ${owner} ${nameOf(plugin)}`
    const count = this.#nameCounts.get(name) ?? 0
    if (!this.#registry.identify(plugin)) this.#nameCounts.set(name, count + 1)
    const key = `${name} ${count}`
    return this.#registry.adopt(plugin, { owner, position, scope: this.#scope, key })
  }
}
