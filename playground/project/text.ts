import { quote } from './error.ts'
import { extensionOf } from './paths.ts'
import type { FileContent } from './types.ts'

/** The code pages that a reader can pick from, with the scripts they are used for. */
export const LEGACY_ENCODINGS: Record<string, string> = {
  'windows-1252': 'Western',
  macintosh: 'Western, Mac',
  'windows-1250': 'Central European',
  'windows-1251': 'Cyrillic',
  'koi8-r': 'Cyrillic',
  'windows-1253': 'Greek',
  'windows-1254': 'Turkish',
  'windows-1255': 'Hebrew',
  'windows-1256': 'Arabic',
  'windows-1257': 'Baltic',
  'windows-1258': 'Vietnamese',
  'windows-874': 'Thai',
  shift_jis: 'Japanese',
  'euc-jp': 'Japanese',
  gb18030: 'Simplified Chinese',
  big5: 'Traditional Chinese',
  'euc-kr': 'Korean',
}

/** Kept as bytes even when they happen to be valid text or to start like a byte-order mark. */
const BINARY_EXTENSIONS = new Set(
  `png jpg jpeg gif webp avif bmp ico woff woff2 ttf otf eot mp3 mp4 m4a mov webm ogg opus wav flac
   aac pdf wasm zip gz br bin node`.split(/\s+/),
)

/** UTF-32 comes first, as its little-endian mark starts with that of UTF-16. */
const BYTE_ORDER_MARKS: [encoding: string, mark: number[]][] = [
  ['utf-32le', [0xff, 0xfe, 0, 0]],
  ['utf-32be', [0, 0, 0xfe, 0xff]],
  ['utf-16le', [0xff, 0xfe]],
  ['utf-16be', [0xfe, 0xff]],
]

/** The text before an encoding's name, and the name, as HTML, XML and CSS declare it. */
const DECLARATION =
  /(<meta\s[^>]*?charset\s*=\s*["']?|^<\?xml\s[^>]*?encoding\s*=\s*["']|^@charset ")([\w:.-]+)/i
const DECLARING_FILE = /\.(html?|xhtml|xml|svg|css|scss|less)$/i
const CONTROL_CHARACTER = /[\0-\x08\x0e-\x19\x1c-\x1f]/

export interface DecodedFile {
  content: FileContent
  /** What the reader should know about how it was read. */
  note?: string
}

/** Nothing when the bytes are not valid in the encoding, or there is no such encoding. */
export function decodeAs(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    const text = encoding.startsWith('utf-32')
      ? decodeUtf32(bytes, encoding.endsWith('le'))
      : decodeStream(bytes, encoding)
    return text.replace(/^\ufeff+/, '')
  } catch {
    return undefined
  }
}

/** Text that is not UTF-8, as opposed to an image or the like. */
export function mayBeLegacyText(path: string, bytes: Uint8Array): boolean {
  return !BINARY_EXTENSIONS.has(extensionOf(path)) && !CONTROL_CHARACTER.test(asAscii(bytes, 8192))
}

/**
 * Reads a file as text where its bytes say how, and keeps its line ends, which plugins see.
 * A code page that nothing declares is not guessed: the file stays bytes and gets a note.
 */
export function decodeFile(path: string, bytes: Uint8Array): DecodedFile {
  if (BINARY_EXTENSIONS.has(extensionOf(path))) return { content: bytes }
  const utf8 = bytes.includes(0) ? undefined : decodeAs(bytes, 'utf-8')
  if (utf8 !== undefined) return { content: utf8 }

  const encoding = markedEncoding(bytes) ?? unmarkedUtf16(bytes) ?? declaredEncoding(path, bytes)
  const text = encoding && decodeAs(bytes, encoding)
  if (encoding && text !== undefined && !text.includes('\0')) {
    return {
      content: DECLARING_FILE.test(path) ? text.replace(DECLARATION, '$1utf-8') : text,
      note: `${quote(path)} was converted from ${encoding.toUpperCase()} to UTF-8.`,
    }
  }
  // Plugins do have `\0` written out as the character itself.
  const withNulls = decodeAs(bytes, 'utf-8')
  if (withNulls && /\.[cm]?[jt]sx?$/.test(path) && !encoding) return { content: withNulls }
  if (markedEncoding(bytes)) {
    const note = `${quote(path)} is marked as ${encoding?.toUpperCase()} but is damaged or cut off, so it was kept as bytes.`
    return { content: bytes, note }
  }
  if (!mayBeLegacyText(path, bytes)) return { content: bytes }
  return {
    content: bytes,
    note: `${quote(path)} is not UTF-8 (line ${firstInvalidLine(bytes)}), so it was kept as bytes. Open it to choose its encoding.`,
  }
}

/** Node 20 reads windows-1252 as Latin-1, losing the euro sign, unless it is streamed. */
function decodeStream(bytes: Uint8Array, encoding: string): string {
  const decoder = new TextDecoder(encoding, { fatal: true })
  return decoder.decode(bytes, { stream: true }) + decoder.decode()
}

function decodeUtf32(bytes: Uint8Array, isLittleEndian: boolean): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length)
  let text = ''
  for (let offset = 0; offset < bytes.length; offset += 4) {
    text += String.fromCodePoint(view.getUint32(offset, isLittleEndian))
  }
  return text
}

/** The start of a file, with its ASCII characters right. */
function asAscii(bytes: Uint8Array, length: number): string {
  return String.fromCharCode(...bytes.subarray(0, length))
}

function markedEncoding(bytes: Uint8Array): string | undefined {
  return BYTE_ORDER_MARKS.find(([, mark]) => mark.every((byte, at) => bytes[at] === byte))?.[0]
}

/** Source code is mostly ASCII, so in UTF-16 most of every other byte is zero. */
function unmarkedUtf16(bytes: Uint8Array): string | undefined {
  return ['utf-16le', 'utf-16be'].find((encoding) => {
    const text = bytes.length >= 8 && bytes.includes(0) && decodeAs(bytes, encoding)
    if (!text || CONTROL_CHARACTER.test(text)) return false
    return text.replace(/[^\0-\x7f]/g, '').length > text.length / 2
  })
}

function declaredEncoding(path: string, bytes: Uint8Array): string | undefined {
  const declared = DECLARING_FILE.test(path) ? DECLARATION.exec(asAscii(bytes, 1024))?.[2] : ''
  // A declaration that reads as ASCII cannot be right about being UTF-16.
  return declared && !/^utf/i.test(declared) ? declared : undefined
}

function firstInvalidLine(bytes: Uint8Array): number {
  const text = new TextDecoder().decode(bytes)
  return text.slice(0, text.indexOf('\ufffd')).split(/\r\n?|\n/).length
}
