import { DIST } from '../../.vitepress/paths.ts'
import { ensureBuild } from './index.ts'

const DEPLOYMENT_ONLY = ['HOOKSCOPE_BASE', 'HOOKSCOPE_SANDBOX', 'HOOKSCOPE_SITE_URL']

/** On this machine the site is at the root of one port and the sandbox on the next. */
export function localEnvironment(): NodeJS.ProcessEnv {
  const env = { ...process.env }
  for (const name of DEPLOYMENT_ONLY) {
    if (env[name]) console.error(`${name} is ignored: it applies to \`npm run build\` only.`)
    delete env[name]
  }
  return env
}

/** Brings `dist` up to date for serving on this machine, and returns its path. */
export async function ensureLocalBuild(): Promise<string> {
  await ensureBuild(DIST, localEnvironment())
  return DIST
}
