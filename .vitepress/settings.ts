import { version as viteVersion } from 'vite'
import type { SiteSettings } from '../playground/settings.ts'

export interface BuildSettings {
  /** The part that the browser receives. */
  site: SiteSettings
  /** The public address of the home page, ending in a slash. */
  siteUrl?: string
  deadLinks: 'error' | 'warn'
}

type Environment = Record<string, string | undefined>

/** A path with no query, fragment, empty segment or dot segment. */
const PLAIN_PATH = /^(\/(?!\.\.?(\/|$))[\w.~-]+)*\/?$/

function refuse(name: string, value: string, expected: string): never {
  throw new Error(`${name} is ${JSON.stringify(value)}, but it must be ${expected}.`)
}

function withSlash(path: string): string {
  return path.replace(/\/?$/, '/')
}

function parseWebAddress(value: string): URL | undefined {
  if (!/^https?:\/\//.test(value) || !URL.canParse(value)) return undefined
  const url = new URL(value)
  return url.search || url.hash || url.username || url.password ? undefined : url
}

function readChoice<T extends string>(env: Environment, name: string, choices: [T, ...T[]]): T {
  const value = env[name] || choices[0]
  return choices.find((choice) => choice === value) ?? refuse(name, value, choices.join(' or '))
}

function readBase(value: string): string {
  if (PLAIN_PATH.test(value)) return withSlash(value)
  return refuse('HOOKSCOPE_BASE', value, 'a path that starts with a slash, such as /hookscope/')
}

function readSandbox(value: string, base: string): string {
  if (value === 'next-port') return value
  const path = withSlash(value)
  if (PLAIN_PATH.test(value) && path.startsWith(base) && path !== base) return path
  const expected = `next-port, a folder of the site such as ${base}sandbox/, or an http(s) URL with no query`
  return withSlash(parseWebAddress(value)?.href ?? refuse('HOOKSCOPE_SANDBOX', value, expected))
}

function readSiteUrl(value: string, base: string): string {
  const name = 'HOOKSCOPE_SITE_URL'
  const url = parseWebAddress(value) ?? refuse(name, value, 'an http(s) URL with no query')
  if (url.pathname !== '/' && withSlash(url.pathname) !== base) {
    refuse(name, value, `an origin, or end in the site's base (HOOKSCOPE_BASE is ${base})`)
  }
  return url.origin + base
}

/** An empty variable counts as unset, as CI systems pass it. */
export function readSettings(env: Environment): BuildSettings {
  const base = readBase(env.HOOKSCOPE_BASE || '/')
  return {
    site: {
      base,
      sandbox: readSandbox(env.HOOKSCOPE_SANDBOX || 'next-port', base),
      defaultEngine: readChoice(env, 'HOOKSCOPE_ENGINE', ['browser', 'webcontainer']),
      webContainerApiKey: env.HOOKSCOPE_WEBCONTAINER_KEY?.trim() || undefined,
      viteVersion,
    },
    siteUrl: env.HOOKSCOPE_SITE_URL ? readSiteUrl(env.HOOKSCOPE_SITE_URL, base) : undefined,
    deadLinks: readChoice(env, 'HOOKSCOPE_LINKS', ['error', 'warn']),
  }
}
