import { join } from 'node:path'
import { build } from 'rolldown'
import { ROOT } from './paths.ts'

/** Bundles a script that runs outside the site's modules. It sees `constants` as globals. */
export async function standaloneScript(
  entry: string,
  constants: Record<string, unknown>,
): Promise<string> {
  const define = Object.entries(constants).map(([name, value]) => [name, JSON.stringify(value)])
  const { output } = await build({
    input: join(ROOT, entry),
    transform: { define: Object.fromEntries(define) },
    write: false,
    output: { format: 'iife', minify: true },
  })
  return output[0].code
}
