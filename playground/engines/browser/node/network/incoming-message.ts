import type { ServerRequest } from '../../protocol.ts'
import { toBuffer } from '../buffer.ts'
import { Readable } from '../stream.ts'
import type { Socket } from './socket.ts'

export class IncomingMessage extends Readable {
  readonly httpVersion = '1.1'
  readonly httpVersionMajor = 1
  readonly httpVersionMinor = 1
  readonly complete = true
  readonly aborted = false
  readonly trailers = {}
  readonly socket: Socket
  readonly connection: Socket
  method: string
  url: string
  headers: Record<string, string>
  rawHeaders: string[]

  constructor(socket: Socket, { method, url, headers, body }: ServerRequest) {
    super({ read() {} })
    this.socket = this.connection = socket
    this.method = method
    this.url = url
    this.headers = Object.fromEntries(headers)
    this.rawHeaders = headers.flat()
    if (body?.byteLength) this.push(toBuffer(body))
    this.push(null)
  }

  setTimeout(): this {
    return this
  }
}
