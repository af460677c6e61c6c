import type { Trace } from '../trace.ts'
import { isReaders, pluginName } from './call-index.ts'

export interface FilterChoices {
  plugins: string[]
  hooks: string[]
  environments: string[]
}

/** What the Timeline can be narrowed to, in the order that each first appears. */
export function filterChoices(trace: Trace, withVite: boolean): FilterChoices {
  const plugins = new Set<number>()
  const hooks = new Set<string>()
  const environments = new Set<string>()
  for (const call of trace.calls) {
    if (!withVite && !isReaders(trace, call)) continue
    plugins.add(call.plugin)
    hooks.add(call.hook)
    if (call.environment) environments.add(call.environment)
  }
  return {
    plugins: [...new Set([...plugins].map((plugin) => pluginName(trace, plugin)))],
    hooks: [...hooks],
    environments: [...environments],
  }
}
