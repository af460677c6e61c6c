import { fromBase64 } from '../../../project/base64.ts'
import { createEscapeStripper } from './escapes.ts'
import { markerFor, MAX_PACKET_LENGTH, PACKET_END, parsePacket, type Packet } from './packets.ts'

export interface DecoderHandlers {
  message(message: unknown): void
  /** Whatever is not a packet, without ANSI codes. */
  text(text: string): void
  /** A packet went missing. Nothing is delivered after it, so no trace has a hole. */
  lost(): void
}

export interface Decoder {
  push(chunk: string): void
  /** Gives up the text that was held back in case it began a packet. */
  end(): void
}

/** The length of the longest start of `marker` that `text` ends in. */
function overlap(text: string, marker: string): number {
  let length = Math.min(text.length, marker.length - 1)
  while (length > 0 && !text.endsWith(marker.slice(0, length))) length--
  return length
}

function createAssembler(handlers: DecoderHandlers): (packet: Packet) => void {
  const utf8 = new TextDecoder()
  let expected = 0
  let json = ''
  return ({ sequence, isLast, data }) => {
    // An earlier number is an echo of a packet that has been read.
    if (sequence < expected) return
    if (sequence > expected) {
      expected = Infinity
      return handlers.lost()
    }
    expected++
    json += utf8.decode(fromBase64(data), { stream: !isLast })
    if (!isLast) return
    const message: unknown = JSON.parse(json)
    json = ''
    handlers.message(message)
  }
}

/** Separates a terminal's output into the runner's messages and everything else. */
export function createDecoder(secret: string, handlers: DecoderHandlers): Decoder {
  const marker = markerFor(secret)
  const stripEscapes = createEscapeStripper()
  const assemble = createAssembler(handlers)
  let pending = ''
  let isAfterPacket = false

  function release(length: number): void {
    const text = pending.slice(0, length)
    pending = pending.slice(length)
    if (text) handlers.text(text)
  }

  /** The line break that follows a packet belongs to it. */
  function skipLineBreak(): void {
    const lineBreak = /^\r*\n?/.exec(pending)?.[0] ?? ''
    pending = pending.slice(lineBreak.length)
    isAfterPacket = pending === '' && !lineBreak.endsWith('\n')
  }

  /** False when more input is needed. */
  function readPacket(): boolean {
    if (isAfterPacket) skipLineBreak()
    const start = pending.indexOf(marker)
    release(start < 0 ? pending.length - overlap(pending, marker) : start)
    if (start < 0) return false

    const end = pending.indexOf(PACKET_END)
    // Line breaks that a terminal adds make a packet longer than it was written.
    if (end < 0 && pending.length < MAX_PACKET_LENGTH * 2) return false
    const packet = end < 0 ? undefined : parsePacket(pending.slice(marker.length, end))
    // A damaged packet is shown as text. If it was a real one, the next reveals the gap.
    pending = pending.slice(packet ? end + 1 : marker.length)
    isAfterPacket = packet !== undefined
    if (packet) assemble(packet)
    return true
  }

  return {
    push(chunk) {
      pending += stripEscapes(chunk)
      while (readPacket());
    },
    end: () => release(pending.startsWith(marker) ? 0 : pending.length),
  }
}
