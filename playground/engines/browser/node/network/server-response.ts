import constants from 'virtual:http-constants'
import type { HeaderList, ResponsePart } from '../../protocol.ts'
import { toBuffer } from '../buffer.ts'
import { codedError } from '../errors.ts'
import Stream from '../stream.ts'
import { toUtf8 } from '../utf8.ts'
import type { IncomingMessage } from './incoming-message.ts'
import type { Socket } from './socket.ts'

type HeaderValue = string | number | readonly string[]
type HeaderInput = Record<string, HeaderValue> | HeaderValue[] | HeaderList

/** Like Node's, it is a plain stream rather than a `Writable`, and sends its head on first write. */
export class ServerResponse extends Stream {
  statusCode = 200
  statusMessage: string | undefined
  headersSent = false
  writable = true
  writableEnded = false
  writableFinished = false
  destroyed = false
  sendDate = true
  readonly req: IncomingMessage
  readonly socket: Socket
  #headers = new Map<string, { name: string; value: HeaderValue }>()
  #send: (part: ResponsePart) => void

  constructor(req: IncomingMessage, send: (part: ResponsePart) => void) {
    super()
    this.req = req
    this.socket = req.socket
    this.#send = send
    this.socket.once('close', () => {
      if (!this.writableEnded) send({ type: 'abort' })
      this.destroyed = true
      this.emit('close')
    })
  }

  get finished(): boolean {
    return this.writableEnded
  }

  setHeader(name: string, value: HeaderValue): this {
    this.#assertHeadOpen('set')
    if (!/^[\^`\w!#$%&'*+.|~-]+$/.test(name)) {
      const message = `Header name must be a valid HTTP token ["${name}"]`
      throw codedError('ERR_INVALID_HTTP_TOKEN', message, TypeError)
    }
    if (value === undefined) {
      const message = `Invalid value "undefined" for header "${name}"`
      throw codedError('ERR_HTTP_INVALID_HEADER_VALUE', message, TypeError)
    }
    if (/[^\t\x20-\x7e\x80-\xff]/.test(String(value))) {
      const message = `Invalid character in header content ["${name}"]`
      throw codedError('ERR_INVALID_CHAR', message, TypeError)
    }
    this.#headers.set(name.toLowerCase(), { name, value })
    return this
  }

  appendHeader(name: string, value: HeaderValue): this {
    const earlier = this.getHeader(name)
    return this.setHeader(name, earlier === undefined ? value : [earlier, value].flat().map(String))
  }

  setHeaders(headers: Headers | Map<string, HeaderValue>): this {
    for (const [name, value] of headers) this.setHeader(name, value)
    return this
  }

  getHeader(name: string): HeaderValue | undefined {
    return this.#headers.get(name.toLowerCase())?.value
  }

  getHeaders(): Record<string, HeaderValue> {
    return Object.fromEntries([...this.#headers].map(([key, { value }]) => [key, value]))
  }

  getHeaderNames(): string[] {
    return [...this.#headers.keys()]
  }

  getRawHeaderNames(): string[] {
    return [...this.#headers.values()].map(({ name }) => name)
  }

  hasHeader(name: string): boolean {
    return this.#headers.has(name.toLowerCase())
  }

  removeHeader(name: string): void {
    this.#assertHeadOpen('remove')
    this.#headers.delete(name.toLowerCase())
  }

  writeHead(status: number, reason?: string | HeaderInput, headers?: HeaderInput): this {
    this.#assertHeadOpen('write')
    const given = (typeof reason === 'string' ? headers : (reason ?? headers)) ?? {}
    if (Array.isArray(given)) {
      const flat = (Array.isArray(given[0]) ? given.flat() : given) as HeaderValue[]
      for (let at = 0; at < flat.length; at += 2) this.appendHeader(String(flat[at]), flat[at + 1])
    } else {
      for (const [name, value] of Object.entries(given)) this.setHeader(name, value)
    }
    this.statusCode = status
    this.statusMessage =
      typeof reason === 'string' ? reason : (this.statusMessage ?? constants.STATUS_CODES[status])
    this.headersSent = true
    const list = [...this.#headers].flatMap(([key, { value }]) =>
      [value].flat().map((item): [string, string] => [key, String(item)]),
    )
    this.#send({ type: 'head', status, statusText: this.statusMessage ?? 'unknown', headers: list })
    return this
  }

  /** Middleware that wraps `writeHead` relies on being called this way. */
  _implicitHeader(): void {
    this.writeHead(this.statusCode)
  }

  flushHeaders(): void {
    if (!this.headersSent) this._implicitHeader()
  }

  write(chunk: string | Uint8Array, encoding?: unknown, done?: unknown): boolean {
    if (this.writableEnded) {
      const error = codedError('ERR_STREAM_WRITE_AFTER_END', 'write after end')
      queueMicrotask(() => this.emit('error', error))
      return false
    }
    this.#sendBody(chunk, encoding)
    const callback = typeof encoding === 'function' ? encoding : done
    if (typeof callback === 'function') queueMicrotask(callback as () => void)
    return true
  }

  end(...args: unknown[]): this {
    if (this.writableEnded) return this
    if (typeof args.at(-1) === 'function') this.once('finish', args.pop() as () => void)
    const [chunk, encoding] = args
    if (chunk) this.#sendBody(chunk, encoding)
    this.flushHeaders()
    this.writableEnded = true
    this.#send({ type: 'end' })
    queueMicrotask(() => {
      this.writableFinished = true
      this.emit('finish')
      this.socket.destroy()
    })
    return this
  }

  destroy(): this {
    this.socket.destroy()
    return this
  }

  setTimeout(): this {
    return this
  }

  cork(): void {}

  uncork(): void {}

  #sendBody(chunk: unknown, encoding: unknown): void {
    if (typeof chunk !== 'string' && !(chunk instanceof Uint8Array)) {
      const received =
        typeof chunk === 'object'
          ? `an instance of ${chunk?.constructor?.name}`
          : `type ${typeof chunk} (${String(chunk)})`
      const message = `The "chunk" argument must be of type string or an instance of Buffer or Uint8Array. Received ${received}`
      throw codedError('ERR_INVALID_ARG_TYPE', message, TypeError)
    }
    this.flushHeaders()
    // The bytes are handed over, so they must be no one else's.
    const bytes =
      typeof chunk === 'string' && typeof encoding !== 'string'
        ? toUtf8(chunk)
        : new Uint8Array(toBuffer(chunk, typeof encoding === 'string' ? encoding : 'utf8'))
    if (bytes.length > 0) this.#send({ type: 'data', bytes })
  }

  #assertHeadOpen(action: string): void {
    if (!this.headersSent) return
    const message = `Cannot ${action} headers after they are sent to the client`
    throw codedError('ERR_HTTP_HEADERS_SENT', message)
  }
}
