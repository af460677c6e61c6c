import { shortId } from '../../queries/ids.ts'
import { findInSource } from '../../queries/source.ts'
import { activePlugins, errorsOf, isAbout } from '../evidence.ts'
import type { Explanation, Rule } from '../types.ts'

const MODULE_HOOKS = ['resolveId', 'load', 'transform']

/** A worker's own bundle failed, and it was made without the plugins that the page has. */
export const workerPlugins: Rule = (trace, files): Explanation[] => {
  const inWorker = trace.calls.filter((call) => call.purpose === 'worker')
  const errors = errorsOf(trace)
  const broken = inWorker.find(
    ({ module }) => module && errors.some((error) => isAbout(error, shortId(trace, module))),
  )
  const present = new Set(inWorker.map((call) => trace.plugins.get(call.plugin)?.name))
  const missing = activePlugins(trace).filter(
    ({ name, hooks }) => !present.has(name) && MODULE_HOOKS.some((hook) => hooks[hook]),
  )
  if (!broken?.module || !missing.length) return []
  return [
    {
      rule: 'worker-plugins',
      title: `The worker's bundle was built without ${missing.map(({ name }) => `\`${name}\``).join(', ')}`,
      why: `In a build each worker is bundled on its own, with only the plugins in \`worker.plugins\`. The dev server uses \`plugins\` for workers too, which hides this.`,
      fix: 'Add `worker: { plugins: () => [yourPlugin()] }` to the config. The function must make new plugin objects on each call.',
      guide: '/guide/trouble-imports#worker-plugins',
      location: findInSource(trace, files, missing[0]),
    },
  ]
}
