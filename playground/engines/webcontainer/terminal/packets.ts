import { toBase64Url } from '../../../project/base64.ts'

// A message crosses the terminal as one or more packets, each a line of printable ASCII:
//
//   <marker><sequence>.<1 if the message ends here, else 0>.<base64url>.<checksum>;
//
// The marker holds a secret of the run, so nothing that a plugin prints passes for a packet.

/** Keeps a packet under 4,096 bytes, the most that is written without others cutting in. */
const BYTES_PER_PACKET = 2880
export const MAX_PACKET_LENGTH = 4096
export const PACKET_END = ';'
/** The terminal code that cancels an escape sequence which someone else left unfinished. */
export const CANCEL = '\x18'

/** The environment variable that hands the secret to the runner's process. */
export const SECRET_VARIABLE = 'HOOKSCOPE_STREAM_SECRET'

export interface Packet {
  sequence: number
  isLast: boolean
  data: string
}

export function markerFor(secret: string): string {
  return `@@hookscope:${secret}:`
}

/** FNV-1a. It guards against accidents, not against forgery. */
function checksum(text: string): string {
  let hash = 0x811c9dc5
  for (let index = 0; index < text.length; index++) {
    hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193)
  }
  return (hash >>> 0).toString(36)
}

/** Returns the function that turns a message into lines, each to be written in one call. */
export function createEncoder(secret: string): (message: unknown) => string[] {
  const marker = markerFor(secret)
  const utf8 = new TextEncoder()
  let sequence = 0
  return (message) => {
    const bytes = utf8.encode(JSON.stringify(message))
    const lines: string[] = []
    for (let start = 0; start < bytes.length; start += BYTES_PER_PACKET) {
      const end = start + BYTES_PER_PACKET
      const isLast = Number(end >= bytes.length)
      const body = `${sequence++}.${isLast}.${toBase64Url(bytes.subarray(start, end))}`
      lines.push(`${CANCEL}${marker}${body}.${checksum(body)}${PACKET_END}\n`)
    }
    return lines
  }
}

/** Reads what stands between a marker and the packet's end. */
export function parsePacket(text: string): Packet | undefined {
  const match = /^((\d+)\.([01])\.([\w-]+))\.(\w+)$/.exec(text.replace(/[\r\n]/g, ''))
  if (!match) return undefined
  const [, body, sequence, isLast, data, sum] = match
  if (sum !== checksum(body)) return undefined
  return { sequence: Number(sequence), isLast: isLast === '1', data }
}
