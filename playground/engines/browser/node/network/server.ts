import { EventEmitter } from 'node:events'
import type { AddressInfo } from 'node:net'
import { codedError } from '../errors.ts'

const FIRST_EPHEMERAL_PORT = 49_152

/** Ports exist only inside this worker; nothing on the reader's machine is opened. */
export const listeningServers = new Map<number, PortServer>()

export class PortServer extends EventEmitter {
  #port: number | undefined

  get listening(): boolean {
    return this.#port !== undefined
  }

  listen(...args: unknown[]): this {
    const [first] = args
    const callback = args.find((arg) => typeof arg === 'function')
    if (callback) this.once('listening', callback as () => void)
    let port = Number(first && typeof first === 'object' ? Reflect.get(first, 'port') : first)
    if (!port) for (port = FIRST_EPHEMERAL_PORT; listeningServers.has(port);) port++
    if (listeningServers.has(port)) {
      const error = codedError('EADDRINUSE', `listen EADDRINUSE: address already in use :::${port}`)
      queueMicrotask(() => this.emit('error', error))
    } else {
      this.#port = port
      listeningServers.set(port, this)
      queueMicrotask(() => this.emit('listening'))
    }
    return this
  }

  address(): AddressInfo | null {
    return this.#port ? { address: '127.0.0.1', family: 'IPv4', port: this.#port } : null
  }

  close(callback?: (error?: Error) => void): this {
    const wasListening = listeningServers.delete(this.#port ?? 0)
    this.#port = undefined
    queueMicrotask(() => {
      this.emit('close')
      callback?.(
        wasListening ? undefined : codedError('ERR_SERVER_NOT_RUNNING', 'Server is not running.'),
      )
    })
    return this
  }

  ref(): this {
    return this
  }

  unref(): this {
    return this
  }
}
