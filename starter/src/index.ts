import { resolve } from 'node:path'
import { normalizePath, type Plugin } from 'vite'
import { readFlags, type Flags } from './read-flags.ts'

export type { Flags }

export interface Options {
  /**
   * The JSON file that holds the flags, relative to Vite's root.
   * @default 'flags.json'
   */
  file?: string
  /** Values that win over those in the file. */
  overrides?: Flags
}

/** Provides the module `virtual:flags`. */
export default function flags({ file = 'flags.json', overrides }: Options = {}): Plugin {
  return {
    name: 'vite-plugin-flags',
    resolveId: {
      filter: { id: /^virtual:flags$/ },
      handler: (source) => `\0${source}`,
    },
    load: {
      filter: { id: /^\0virtual:flags$/ },
      async handler() {
        const path = normalizePath(resolve(this.environment.config.root, file))
        // An edit to the file now makes Vite load this module again.
        this.addWatchFile(path)
        const values = { ...(await readFlags(path)), ...overrides }
        return `export default Object.freeze(${JSON.stringify(values)})`
      },
    },
  }
}
