import { once } from 'node:events'
import { createServer, type Server } from 'node:http'
import type { AddressInfo } from 'node:net'
import { type Address, HIGHEST_PORT } from './address.ts'

export interface ServerPair extends Address {
  site: Server
  sandbox: Server
  close(): Promise<void>
}

type Role = 'site' | 'sandbox'

/** The Fetch standard's "bad ports" above 1023. */
const REFUSED_BY_BROWSERS = new Set([
  1719, 1720, 1723, 2049, 3659, 4045, 4190, 5060, 5061, 6000, 6566, 6665, 6666, 6667, 6668, 6669,
  6679, 6697, 10_080,
])

const TRIES_FOR_FREE_PAIR = 20

function portProblem(role: Role, port: number, problem: string, cause?: unknown): Error {
  const subject =
    role === 'site' ? `Port ${port}` : `The sandbox needs the port after the site's, but ${port}`
  return new Error(`${subject} ${problem}. Choose another with --port.`, { cause })
}

function explain(cause: NodeJS.ErrnoException, role: Role, { host, port }: Address): Error {
  switch (cause.code) {
    case 'EADDRINUSE':
      return portProblem(role, port, `is already in use on ${host}`, cause)
    case 'EACCES':
      return portProblem(role, port, 'needs rights that this user lacks', cause)
    case 'EADDRNOTAVAIL':
    case 'EAFNOSUPPORT':
    case 'EAI_AGAIN':
    case 'ENOTFOUND':
      return new Error(`--host is ${host}, which is not an address of this machine.`, { cause })
    default:
      return new Error(`The ${role} could not be served: ${cause.message}`, { cause })
  }
}

async function listen(role: Role, address: Address): Promise<Server> {
  if (REFUSED_BY_BROWSERS.has(address.port)) {
    throw portProblem(role, address.port, 'is one that browsers refuse to connect to')
  }
  const server = createServer()
  try {
    await once(server.listen(address), 'listening')
    return server
  } catch (error) {
    throw explain(error as NodeJS.ErrnoException, role, address)
  }
}

export function stopServer(server: Server): Promise<void> {
  return new Promise((resolve) => server.close(() => resolve()).closeAllConnections())
}

/** Takes a port and the one after it, or neither. The servers have no request listener yet. */
export async function listenOnPair(address: Address): Promise<ServerPair> {
  const { host } = address
  for (let tries = 1; ; tries++) {
    const site = await listen('site', address)
    const { port } = site.address() as AddressInfo
    try {
      const sandbox = await listen('sandbox', { host, port: Math.min(port, HIGHEST_PORT) + 1 })
      const close = async (): Promise<void> =>
        void (await Promise.all([site, sandbox].map(stopServer)))
      return { host, port, site, sandbox, close }
    } catch (error) {
      await stopServer(site)
      if (address.port !== 0 || tries === TRIES_FOR_FREE_PAIR) throw error
    }
  }
}
