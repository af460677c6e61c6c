const NOT_ASCII = /[\u0080-\uffff]+/g
/** Below this length a text is cheap to encode either way. */
export const LONG_TEXT = 1000
const SCRATCH_BYTES = 1_000_000

const encoder = new TextEncoder()
const scratch = new Uint8Array(SCRATCH_BYTES)

/** The bytes are valid until the next call. Reusing one buffer takes half the time of `encode`. */
export function borrowUtf8(text: string): Uint8Array<ArrayBuffer> {
  if (text.length * 3 > SCRATCH_BYTES) return encoder.encode(text)
  return scratch.subarray(0, encoder.encodeInto(text, scratch).written)
}

export function toUtf8(text: string): Uint8Array<ArrayBuffer> {
  if (text.length < LONG_TEXT) return encoder.encode(text)
  const bytes = borrowUtf8(text)
  return bytes.buffer === scratch.buffer ? bytes.slice() : bytes
}

export function utf8Length(text: string): number {
  const wide = text.match(NOT_ASCII)?.join(' ')
  return wide ? text.length + borrowUtf8(wide).length - wide.length : text.length
}
