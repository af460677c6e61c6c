import { fileURLToPath } from 'node:url'
import type { Plugin } from 'vite'
import { bundleRunner } from '../../playground/engines/node/bundle.ts'

const ID = 'virtual:hookscope/runner-bundle'
const ENTRY = new URL('../../playground/engines/webcontainer/main.ts', import.meta.url)

export function bundleContainerRunner(): Promise<string> {
  return bundleRunner(fileURLToPath(ENTRY))
}

/** Gives the WebContainer engine the runner as text, to write into its container. */
export function runnerBundlePlugin(): Plugin {
  return {
    name: 'hookscope:runner-bundle',
    resolveId: { filter: { id: new RegExp(`^${ID}$`) }, handler: (id) => `\0${id}` },
    load: {
      filter: { id: new RegExp(`^\0${ID}$`) },
      handler: async () => `export default ${JSON.stringify(await bundleContainerRunner())}`,
    },
  }
}
