import { fileURLToPath } from 'node:url'
import { build } from 'rolldown'

const NODE_ENTRY = fileURLToPath(new URL('main.ts', import.meta.url))
const bundles = new Map<string, Promise<string>>()

/**
 * The text of one ES module that holds a process's entry and the runner, and imports only `vite`
 * and Node's built-ins. Another entry can give the runner another transport.
 */
export function bundleRunner(entry: string = NODE_ENTRY): Promise<string> {
  let bundle = bundles.get(entry)
  if (!bundle) {
    bundle = build({
      input: entry,
      platform: 'node',
      external: ['vite'],
      write: false,
      experimental: { attachDebugInfo: 'none' },
      output: { format: 'esm', codeSplitting: false },
    }).then(({ output }) => output[0].code)
    bundles.set(entry, bundle)
    bundle.catch(() => bundles.delete(entry))
  }
  return bundle
}
