import { PortServer } from './server.ts'
import { Socket } from './socket.ts'

const isIPv4 = (text: string): boolean =>
  /^((25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)(\.(?!$)|$)){4}$/.test(text)
const isIPv6 = (text: string): boolean => text.includes(':') && URL.canParse(`http://[${text}]`)

/** What a project gets: it can check addresses, and everything else fails by name. */
export const net = {
  isIPv4,
  isIPv6,
  isIP: (text: string): number => (isIPv4(text) ? 4 : isIPv6(text) ? 6 : 0),
  Socket,
}

/** Vite opens a bare server only to learn whether a port is free, which this can answer. */
export const netForVite = { ...net, createServer: (): PortServer => new PortServer() }
