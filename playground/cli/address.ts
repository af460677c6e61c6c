export interface Address {
  host: string
  /** The site's port. The sandbox takes the next one. 0 stands for any free pair. */
  port: number
}

export const DEFAULT_ADDRESS: Address = { host: '127.0.0.1', port: 4170 }
export const HIGHEST_PORT = 65_534

const ON_EVERY_INTERFACE = new Set(['0.0.0.0', '::'])

/** The address to open, ending in a slash. */
export function urlOf({ host, port }: Address): string {
  const name = ON_EVERY_INTERFACE.has(host) ? 'localhost' : host
  return `http://${name.includes(':') ? `[${name}]` : name}:${port}/`
}
