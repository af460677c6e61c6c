// The `buffer` package, with the encoding that it lacks and the browser's own UTF-8 codec.
import library from 'buffer/index.js'
import { toUtf8, utf8Length } from './utf8.ts'

type Method = (this: unknown, ...args: unknown[]) => unknown

export const Buffer = library.Buffer as unknown as BufferConstructor

const decoder = new TextDecoder('utf-8', { ignoreBOM: true })
const toBase64 = Reflect.get(Uint8Array.prototype, 'toBase64') as Method | undefined
const isUtf8 = (encoding: unknown): boolean =>
  encoding == null || /^utf-?8$/i.test(String(encoding))

// The package's base64 decoder already reads the URL alphabet.
const readable = (encoding: unknown): unknown => (encoding === 'base64url' ? 'base64' : encoding)

function extend(target: object, name: string, wrap: (original: Method) => Method): void {
  Reflect.set(target, name, wrap(Reflect.get(target, name) as Method))
}

extend(Buffer, 'from', (original) => (value, encoding, length) => {
  if (typeof value !== 'string') return original(value, encoding, length)
  return isUtf8(encoding)
    ? Object.setPrototypeOf(toUtf8(value), Buffer.prototype)
    : original(value, readable(encoding))
})

extend(Buffer, 'byteLength', (original) => (value, encoding) => {
  const isText = typeof value === 'string' && isUtf8(encoding)
  return isText ? utf8Length(value) : original(value, readable(encoding))
})

extend(Buffer, 'isEncoding', (original) => (encoding) => original(readable(encoding)))

extend(Buffer.prototype, 'toString', (original) => {
  return function (encoding, start, end) {
    const bytes = this as Uint8Array
    // Vite puts a source map in base64 into every module that it serves.
    if (encoding === 'base64' && toBase64 && start === undefined && end === undefined) {
      return toBase64.call(bytes)
    }
    if (encoding === 'base64url') {
      const base64 = original.call(this, 'base64', start, end) as string
      return base64.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '')
    }
    // TextDecoder refuses shared memory.
    if (!isUtf8(encoding) || !(bytes.buffer instanceof ArrayBuffer)) {
      return original.call(this, encoding, start, end)
    }
    return decoder.decode(bytes.subarray(Math.max(0, Number(start ?? 0)), end as number))
  }
})

// Vite's import lexer copies each module into its memory this way.
extend(Buffer.prototype, 'write', (original) => {
  return function (...args) {
    const [text, bytes] = [args[0], this as Uint8Array]
    const isWhole = args.length === 2 && args[1] === 'utf16le' && bytes.byteOffset % 2 === 0
    if (!isWhole || typeof text !== 'string') return original.apply(this, args)
    const units = new Uint16Array(bytes.buffer, bytes.byteOffset, bytes.length >> 1)
    const count = Math.min(text.length, units.length)
    for (let index = 0; index < count; index++) units[index] = text.charCodeAt(index)
    return count * 2
  }
})

for (const name of Object.keys(Buffer.prototype).filter((key) => key.includes('BigUInt'))) {
  Reflect.set(Buffer.prototype, name.replace('UInt', 'Uint'), Reflect.get(Buffer.prototype, name))
}

export function toBuffer(data: string | ArrayBufferView | ArrayBuffer, encoding?: string): Buffer {
  if (typeof data === 'string') return Buffer.from(data, encoding as BufferEncoding)
  return ArrayBuffer.isView(data)
    ? Buffer.from(data.buffer, data.byteOffset, data.byteLength)
    : Buffer.from(data)
}

export const { SlowBuffer, INSPECT_MAX_BYTES, kMaxLength } =
  library as unknown as typeof import('node:buffer')

export default {
  Buffer,
  SlowBuffer,
  INSPECT_MAX_BYTES,
  kMaxLength,
  constants: { MAX_LENGTH: kMaxLength, MAX_STRING_LENGTH: 2 ** 29 - 24 },
  Blob,
  File,
  atob: atob.bind(globalThis),
  btoa: btoa.bind(globalThis),
  isAscii: (bytes: Uint8Array): boolean => bytes.every((byte) => byte < 128),
  isUtf8: (bytes: Uint8Array): boolean => toBuffer(decoder.decode(bytes)).equals(bytes),
}
