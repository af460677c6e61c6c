import constants from 'virtual:http-constants'
import type { Exchange, ResponsePart, ServerRequest } from '../../protocol.ts'
import { IncomingMessage } from './incoming-message.ts'
import { PortServer } from './server.ts'
import { ServerResponse } from './server-response.ts'
import { Socket } from './socket.ts'

type RequestListener = (req: IncomingMessage, res: ServerResponse) => void

export class Server extends PortServer {
  #sockets = new Set<Socket>()

  constructor(...args: unknown[]) {
    super()
    const listener = args.find((arg) => typeof arg === 'function')
    if (listener) this.on('request', listener as RequestListener)
  }

  /** Takes a client's connection. The `Host` header is the one that Vite's own address would give. */
  accept(socket: Socket, request: ServerRequest): IncomingMessage {
    this.#sockets.add(socket.once('close', () => this.#sockets.delete(socket)))
    this.emit('connection', socket)
    const host = `localhost:${this.address()?.port}`
    return new IncomingMessage(socket, {
      ...request,
      headers: [['host', host], ...request.headers],
    })
  }

  readonly exchange: Exchange = (request, receive) => {
    const socket = new Socket()
    const req = this.accept(socket, request)
    // Most responses are written in one go, and then travel as one message.
    const unsent: ResponsePart[] = []
    const send = (part: ResponsePart): void => {
      if (unsent.push(part) === 1) queueMicrotask(() => receive(unsent.splice(0)))
    }
    this.emit('request', req, new ServerResponse(req, send))
    return () => void socket.destroy()
  }

  closeAllConnections(): void {
    for (const socket of this.#sockets) socket.destroy()
  }

  closeIdleConnections(): void {}

  setTimeout(): this {
    return this
  }
}

export default {
  createServer: (...args: unknown[]): Server => new Server(...args),
  Server,
  IncomingMessage,
  ServerResponse,
  ...constants,
}
