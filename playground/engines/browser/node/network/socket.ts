import { unsupportedError } from '../errors.ts'
import { Duplex } from '../stream.ts'

/** The server's end of a connection. What the server writes goes to `onData`. */
export class Socket extends Duplex {
  readonly remoteAddress = '127.0.0.1'
  readonly localAddress = '127.0.0.1'
  readonly remoteFamily = 'IPv4'

  constructor(onData?: (bytes: Buffer) => void) {
    super({
      allowHalfOpen: false,
      read() {},
      write: (bytes: Buffer, _encoding, done) => done(void onData?.(bytes)),
    })
  }

  connect(): never {
    throw unsupportedError('A network connection (node:net)')
  }

  setTimeout(): this {
    return this
  }

  setNoDelay(): this {
    return this
  }

  setKeepAlive(): this {
    return this
  }
}
