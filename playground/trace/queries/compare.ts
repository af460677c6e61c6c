import type { Mode } from '../../project/types.ts'
import type { Trace } from '../trace.ts'
import { isReaders, pluginName } from './call-index.ts'

/** How often one plugin's hook was called in each mode. */
export interface HookComparison extends Record<Mode, number> {
  plugin: string
  hook: string
  ranIn: Mode | 'both' | 'neither'
}

/** Every hook of the reader's plugins, in the order that they first ran. */
export function compareModes(dev: Trace, build: Trace): HookComparison[] {
  const rows: HookComparison[] = []
  const byKey = new Map<string, HookComparison>()
  function rowFor(plugin: string, hook: string, place: number): HookComparison {
    const key = `${hook} ${plugin}`
    let row = byKey.get(key)
    if (!row) {
      row = { plugin, hook, dev: 0, build: 0, ranIn: 'neither' }
      byKey.set(key, row)
      rows.splice(place, 0, row)
    }
    return row
  }

  for (const [mode, trace] of [
    ['build', build],
    ['dev', dev],
  ] as const) {
    // A hook that the build never ran goes after the one that it followed in dev.
    let place = 0
    for (const call of trace.calls) {
      if (!isReaders(trace, call)) continue
      const row = rowFor(pluginName(trace, call.plugin), call.hook, place)
      if (row[mode]++ > 0) continue
      row.ranIn = row.ranIn === 'neither' ? mode : 'both'
      place = rows.indexOf(row) + 1
    }
  }
  for (const trace of [dev, build]) {
    for (const { id, owner, hooks } of trace.plugins.values()) {
      if (owner !== 'reader') continue
      for (const hook of Object.keys(hooks)) rowFor(pluginName(trace, id), hook, rows.length)
    }
  }
  const hooks = [...new Set(rows.map(({ hook }) => hook))]
  return rows.sort((a, b) => hooks.indexOf(a.hook) - hooks.indexOf(b.hook))
}
