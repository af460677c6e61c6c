// The client's half of the WebSocket protocol, so that the server's half is Vite's own.
import type { SocketMessage } from '../../protocol.ts'
import { Buffer, toBuffer } from '../buffer.ts'
import type { Server } from './http.ts'
import { Socket } from './socket.ts'

const OPCODE = { text: 1, binary: 2, close: 8, ping: 9, pong: 10 }
const FINAL = 0x80
const MASKED = 0x80
const ABNORMAL_CLOSURE = 1006

interface Frame {
  opcode: number
  payload: Buffer
  size: number
}

/** A client must mask what it sends; a mask of zeros leaves the payload as it is. */
function encodeFrame(opcode: number, payload: Buffer): Buffer {
  const head = Buffer.alloc(14)
  head[0] = FINAL | opcode
  if (payload.length < 126) {
    head[1] = MASKED | payload.length
    return Buffer.concat([head.subarray(0, 6), payload])
  }
  head[1] = MASKED | 127
  head.writeUInt32BE(payload.length, 6)
  return Buffer.concat([head, payload])
}

function decodeFrame(bytes: Buffer): Frame | undefined {
  const marker = bytes[1] & 0x7f
  const start = marker === 127 ? 10 : marker === 126 ? 4 : 2
  if (bytes.length < start) return undefined
  const length =
    marker === 127 ? bytes.readUInt32BE(6) : marker === 126 ? bytes.readUInt16BE(2) : marker
  const size = start + length
  if (bytes.length < size) return undefined
  return { opcode: bytes[0] & 0x0f, payload: bytes.subarray(start, size), size }
}

export function connectWebSocket(
  server: Server,
  { url, protocols }: { url: string; protocols: string[] },
  port: MessagePort,
): void {
  const tell = (message: SocketMessage): void => port.postMessage(message)
  let pending: Buffer = Buffer.alloc(0)
  let isOpen = false
  let closeCode = ABNORMAL_CLOSURE

  function readHandshake(): void {
    const end = pending.indexOf('\r\n\r\n')
    if (end === -1) return
    const head = pending.toString('latin1', 0, end)
    pending = pending.subarray(end + 4)
    isOpen = head.startsWith('HTTP/1.1 101')
    if (isOpen) tell({ type: 'open', protocol: /-protocol: (\S+)/i.exec(head)?.[1] ?? '' })
    else socket.destroy()
  }

  function readFrame({ opcode, payload }: Frame): void {
    if (opcode === OPCODE.text) tell({ type: 'message', data: payload.toString() })
    if (opcode === OPCODE.binary) tell({ type: 'message', data: new Uint8Array(payload).buffer })
    if (opcode === OPCODE.ping) socket.push(encodeFrame(OPCODE.pong, payload))
    if (opcode === OPCODE.close) {
      closeCode = payload.length >= 2 ? payload.readUInt16BE(0) : 1005
      socket.destroy()
    }
  }

  const socket = new Socket((bytes) => {
    pending = Buffer.concat([pending, bytes])
    if (!isOpen) readHandshake()
    if (!isOpen) return
    for (let frame; (frame = decodeFrame(pending));) {
      pending = pending.subarray(frame.size)
      readFrame(frame)
    }
  })

  socket.once('close', () => {
    // When the server goes down, the sandbox reloads the preview as soon as the next one is up.
    // Left alone, Vite's client would poll the real network for it.
    if (!protocols.includes('vite-hmr') || !isOpen) tell({ type: 'close', code: closeCode })
    port.close()
  })

  port.onmessage = ({ data: message }: MessageEvent<SocketMessage>) => {
    if (message.type === 'message') {
      const opcode = typeof message.data === 'string' ? OPCODE.text : OPCODE.binary
      socket.push(encodeFrame(opcode, toBuffer(message.data)))
    } else if (message.type === 'close') {
      socket.push(encodeFrame(OPCODE.close, Buffer.from([message.code >> 8, message.code & 0xff])))
    }
  }

  const key = toBuffer(crypto.getRandomValues(new Uint8Array(16))).toString('base64')
  const headers = Object.entries({
    connection: 'Upgrade',
    upgrade: 'websocket',
    'sec-websocket-version': '13',
    'sec-websocket-key': key,
    ...(protocols.length > 0 && { 'sec-websocket-protocol': protocols.join(', ') }),
  })
  const request = server.accept(socket, { method: 'GET', url, headers })
  if (!server.emit('upgrade', request, socket, Buffer.alloc(0))) socket.destroy()
}
