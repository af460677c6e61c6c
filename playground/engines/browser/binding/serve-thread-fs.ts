import type { BigIntStats, Dirent } from 'node:fs'
import fs from '../node/fs.ts'
import {
  ANSWERED,
  FILE_TYPES,
  type FsAnswer,
  type FsCall,
  type FsReply,
  HEADER_BYTES,
  READ_WHOLE,
} from './thread-fs.ts'

const STAT_FIELDS = [
  'dev',
  'ino',
  'mode',
  'nlink',
  'size',
  'atimeMs',
  'mtimeMs',
  'ctimeMs',
] as const

/** A larger file is read in parts, so that no thread keeps a buffer of its size. */
const MOST_BYTES_READ_WHOLE = 250_000

const encoder = new TextEncoder()

function typeOf(entry: Dirent): number {
  if (entry.isSymbolicLink()) return FILE_TYPES.isSymbolicLink
  return entry.isDirectory() ? FILE_TYPES.isDirectory : FILE_TYPES.isFile
}

function describe(stats: BigIntStats): Record<string, string> {
  return Object.fromEntries(STAT_FIELDS.map((name) => [name, String(stats[name])]))
}

function withoutContent(answer: FsAnswer): FsReply {
  return { answer, content: new Uint8Array() }
}

function readWhole(path: string): FsReply {
  const stats = fs.statSync(path, { bigint: true })
  if (!stats.isFile() || stats.size > MOST_BYTES_READ_WHOLE) return withoutContent({})
  return { answer: { stats: describe(stats) }, content: fs.readFileSync(path) }
}

function perform({ method, args }: FsCall): FsAnswer {
  const value: unknown = Reflect.apply(Reflect.get(fs, method), fs, args)
  if (method === 'readdirSync') {
    return { entries: (value as Dirent[]).map((entry) => [entry.name, typeOf(entry)]) }
  }
  return method.endsWith('statSync') ? { stats: describe(value as BigIntStats) } : { value }
}

function replyTo(call: FsCall): FsReply {
  try {
    if (call.method === READ_WHOLE) return readWhole(call.args[0] as string)
    return withoutContent(perform(call))
  } catch (error) {
    const { message, code } = error as NodeJS.ErrnoException
    return withoutContent({ error: { message, code } })
  }
}

export function serveThreadFs({ data }: MessageEvent<{ fsCall?: FsCall }>): void {
  if (!data.fsCall) return
  const { memory } = data.fsCall
  const { answer, content } = replyTo(data.fsCall)
  const text = encoder.encode(JSON.stringify(answer))
  const body = new Uint8Array(memory, HEADER_BYTES)
  if (text.length + content.length <= body.length) {
    body.set(text)
    body.set(content, text.length)
  }
  const header = new Int32Array(memory, 0, 3)
  header.set([text.length, content.length], 1)
  Atomics.store(header, 0, ANSWERED)
  Atomics.notify(header, 0)
}
