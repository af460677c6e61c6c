import type { PluginOption, UserConfig } from 'vite'
import { ConfigPass } from '../trace/recorder/config-pass.ts'
import type { Recorder } from '../trace/recorder/index.ts'
import { toArray, type Fields } from '../trace/recorder/values.ts'
import { mapPlugins } from '../trace/recorder/wrap-plugin.ts'
import { createProbes } from './probes.ts'

/** A build resolves a plugin list of its own for each worker, from `worker.plugins`. */
export function traceWorkerPlugins({ run, plugins }: Recorder, config: UserConfig): void {
  const given: unknown = config.worker?.plugins

  const createPlugins = (): PluginOption[] => {
    const pass = new ConfigPass(run, plugins, 'worker')
    const entries: unknown = typeof given === 'function' ? given() : given
    const [first, last] = createProbes({
      beforeResolvedHooks(resolved) {
        pass.adoptResolved(resolved.plugins as unknown as Fields[])
        pass.adoptOutputPlugins(resolved.worker.rollupOptions)
      },
    })
    const listed = mapPlugins(toArray(entries), (plugin) => pass.adoptListed(plugin))
    return [first, listed as PluginOption, last]
  }

  // An array is the outdated form, of which Vite must still warn.
  const value = Array.isArray(given) ? createPlugins() : createPlugins
  // Copied by descriptor, since `rollupOptions` is an accessor for `rolldownOptions`.
  config.worker = Object.defineProperties(
    {},
    {
      ...Object.getOwnPropertyDescriptors(config.worker ?? {}),
      plugins: { value, enumerable: true, writable: true, configurable: true },
    },
  )
}
