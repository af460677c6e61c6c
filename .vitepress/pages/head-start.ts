import type { HeadConfig } from 'vitepress'
import type { SiteSettings } from '../../playground/settings.ts'
import { standaloneScript } from '../standalone-script.ts'

/** Whoever opens the playground means to run something, so its page starts the engine at once. */
export async function engineHeadStart(page: string, settings: SiteSettings): Promise<HeadConfig[]> {
  if (page !== 'playground.md' || settings.defaultEngine !== 'browser') return []
  const script = await standaloneScript('playground/engines/browser/head-start.ts', {
    SANDBOX_SETTING: settings.sandbox,
  })
  return [['script', {}, script]]
}
