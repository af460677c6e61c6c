import { join } from 'node:path'
import { build } from 'rolldown'
import type { HeadConfig } from 'vitepress'
import type { SiteSettings } from '../../playground/settings.ts'
import { ROOT } from '../paths.ts'

/** Whoever opens the playground means to run something, so its page starts the engine at once. */
export async function engineHeadStart(page: string, settings: SiteSettings): Promise<HeadConfig[]> {
  if (page !== 'playground.md' || settings.defaultEngine !== 'browser') return []
  const { output } = await build({
    input: join(ROOT, 'playground/engines/browser/head-start.ts'),
    transform: { define: { SANDBOX_SETTING: JSON.stringify(settings.sandbox) } },
    write: false,
    output: { format: 'iife', minify: true },
  })
  return [['script', {}, output[0].code]]
}
