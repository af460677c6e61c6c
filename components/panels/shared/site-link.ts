import settings from 'virtual:hookscope/settings'

/** A route of the site, such as `/guide/hook-order`, under the site's base. */
export function siteLink(route: string): string {
  return settings.base + route.slice(1)
}
