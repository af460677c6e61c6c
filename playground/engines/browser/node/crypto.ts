import { hmac } from '@noble/hashes/hmac.js'
import { md5, ripemd160, sha1 } from '@noble/hashes/legacy.js'
import { pbkdf2 } from '@noble/hashes/pbkdf2.js'
import { scrypt } from '@noble/hashes/scrypt.js'
import { sha224, sha256, sha384, sha512, sha512_256 } from '@noble/hashes/sha2.js'
import { sha3_256, sha3_512 } from '@noble/hashes/sha3.js'
import type { CHash } from '@noble/hashes/utils.js'
import { Buffer, toBuffer } from './buffer.ts'
import { codedError, unsupportedError } from './errors.ts'
import { Transform } from './stream.ts'

type Input = string | ArrayBufferView

interface Digester {
  update(bytes: Uint8Array): unknown
  digest(): Uint8Array
  clone(): Digester
}

const ALGORITHMS: Record<string, CHash> = {
  md5,
  ripemd160,
  sha1,
  sha224,
  sha256,
  sha384,
  sha512,
  'sha512-256': sha512_256,
  'sha3-256': sha3_256,
  'sha3-512': sha3_512,
}

function algorithmNamed(name: string): CHash {
  const algorithm = ALGORITHMS[name.toLowerCase().replace(/^sha-/, 'sha')]
  if (!algorithm) throw unsupportedError(`The digest "${name}"`)
  return algorithm
}

function encode(bytes: Uint8Array, encoding?: BufferEncoding | 'buffer'): string | Buffer {
  return encoding && encoding !== 'buffer' ? toBuffer(bytes).toString(encoding) : toBuffer(bytes)
}

function checked(data: Input, encoding?: string): Buffer {
  if (typeof data === 'string' || ArrayBuffer.isView(data)) return toBuffer(data, encoding)
  const expected = 'of type string or an instance of Buffer, TypedArray, or DataView'
  throw codedError('ERR_INVALID_ARG_TYPE', `The "data" argument must be ${expected}.`, TypeError)
}

class Hash extends Transform {
  #digester: Digester

  constructor(digester: Digester) {
    super({
      transform: (chunk: Buffer, _encoding, done) => done(void digester.update(chunk)),
      flush: (done) => done(null, toBuffer(digester.digest())),
    })
    this.#digester = digester
  }

  update(data: Input, encoding?: string): this {
    this.#digester.update(checked(data, encoding))
    return this
  }

  digest(encoding?: BufferEncoding): string | Buffer {
    return encode(this.#digester.digest(), encoding)
  }

  copy(): Hash {
    return new Hash(this.#digester.clone())
  }
}

function randomFillSync<View extends ArrayBufferView>(view: View, offset = 0, size?: number): View {
  const bytes = toBuffer(view).subarray(offset, size === undefined ? undefined : offset + size)
  // The browser fills at most 64 KiB in one call.
  for (let start = 0; start < bytes.length; start += 65_536) {
    crypto.getRandomValues(bytes.subarray(start, start + 65_536) as Uint8Array<ArrayBuffer>)
  }
  return view
}

function randomBytes(size: number, done?: (error: null, bytes: Buffer) => void): Buffer | void {
  const bytes = randomFillSync(Buffer.alloc(size))
  return done ? queueMicrotask(() => done(null, bytes)) : bytes
}

function randomInt(first: number, second?: number): number {
  const [min, max] = second === undefined ? [0, first] : [first, second]
  const [random] = crypto.getRandomValues(new BigUint64Array(1))
  return min + Number(random % BigInt(max - min))
}

function timingSafeEqual(first: ArrayBufferView, second: ArrayBufferView): boolean {
  if (first.byteLength === second.byteLength) return toBuffer(first).equals(toBuffer(second))
  const message = 'Input buffers must have the same byte length'
  throw codedError('ERR_CRYPTO_TIMING_SAFE_EQUAL_LENGTH', message, RangeError)
}

export default {
  Hash,
  createHash: (name: string): Hash => new Hash(algorithmNamed(name).create()),
  createHmac: (name: string, key: Input): Hash =>
    new Hash(hmac.create(algorithmNamed(name), checked(key))),
  hash: (name: string, data: Input, encoding: BufferEncoding | 'buffer' = 'hex'): string | Buffer =>
    encode(algorithmNamed(name)(checked(data)), encoding),
  getHashes: (): string[] => Object.keys(ALGORITHMS),
  pbkdf2Sync: (password: Input, salt: Input, c: number, dkLen: number, name: string): Buffer =>
    toBuffer(pbkdf2(algorithmNamed(name), checked(password), checked(salt), { c, dkLen })),
  scryptSync: (
    password: Input,
    salt: Input,
    dkLen: number,
    { N = 16_384, r = 8, p = 1 } = {},
  ): Buffer => toBuffer(scrypt(checked(password), checked(salt), { N, r, p, dkLen })),
  randomBytes,
  randomFillSync,
  randomInt,
  randomUUID: crypto.randomUUID.bind(crypto),
  getRandomValues: crypto.getRandomValues.bind(crypto),
  timingSafeEqual,
  subtle: crypto.subtle,
  webcrypto: crypto,
}
