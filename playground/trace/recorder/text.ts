import { stripVTControlCharacters } from 'node:util'

export function withoutColour(text: string): string {
  return text.includes('\u001b') ? stripVTControlCharacters(text) : text
}

/** The start of `bytes` as text, or nothing when they are not UTF-8. `bytes` may end mid-character. */
export function decodeText(bytes: Uint8Array): string | undefined {
  try {
    // The copy is for browsers, which refuse to decode shared memory.
    const decoder = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true })
    const text = decoder.decode(new Uint8Array(bytes), { stream: true })
    return /[\u0001-\u0008]/.test(text.slice(0, 512)) ? undefined : text
  } catch {
    return undefined
  }
}

export function shorten(text: string, length: number): string {
  if (text.length <= length) return text
  return `${text.slice(0, length)}… (${text.length - length} more characters)`
}
