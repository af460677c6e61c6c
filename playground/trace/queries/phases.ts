import type { Mode } from '../../project/types.ts'

export interface Phase {
  title: string
  /** What is going on, for someone who has never written a plugin. */
  hint: string
}

const phase = (title: string, hint: string): Phase => ({ title, hint })

const CONFIG = phase('Config', 'Vite works out its settings')
const SERVER_START = phase('Server start', 'before any request')
const SERVER_CLOSE = phase('Server close', 'the dev server shuts down')
const BUILD_START = phase('Build start', 'before any module')
const BUILD_END = phase('Build end', 'every module is in')
const HTML = phase('HTML', 'a page is prepared')
const EDIT = phase('Edit', 'a file changed')
const OUTPUT = phase('Output', 'the bundle is made and written')
const PREVIEW = phase('Preview server', 'serves the built files')

export const SCAN = phase('Dependency scan', 'Vite looks ahead for packages')
export const WORKER = phase('Worker bundle', 'a build of its own')
export const VITE_MODULES = phase("Vite's own modules", 'its client and helpers')

export function isModuleHook(hook: string): boolean {
  return /^(resolveId|resolveDynamicImport|load|transform|moduleParsed)$/.test(hook)
}

/** The phase of a hook that is not about one module. */
export function phaseOf(hook: string, mode: Mode | undefined): Phase {
  if (/^(config(Environment|Resolved)?|apply.*)$/.test(hook)) return CONFIG
  if (/^(watchChange|hotUpdate|handleHotUpdate)$/.test(hook)) return EDIT
  if (hook === 'transformIndexHtml') return HTML
  if (hook.includes('Preview')) return PREVIEW
  const starts = /^(options|buildStart|buildApp|configureServer)$/.test(hook)
  if (mode === 'dev') return starts ? SERVER_START : SERVER_CLOSE
  if (starts) return BUILD_START
  return hook === 'buildEnd' ? BUILD_END : OUTPUT
}
