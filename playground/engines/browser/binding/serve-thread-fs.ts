import type { BigIntStats, Dirent } from 'node:fs'
import fs from '../node/fs.ts'
import { ANSWERED, FILE_TYPES, type FsAnswer, type FsCall, HEADER_BYTES } from './thread-fs.ts'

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

const encoder = new TextEncoder()

function typeOf(entry: Dirent): number {
  if (entry.isSymbolicLink()) return FILE_TYPES.isSymbolicLink
  return entry.isDirectory() ? FILE_TYPES.isDirectory : FILE_TYPES.isFile
}

function perform({ method, args }: FsCall): FsAnswer {
  try {
    const value: unknown = Reflect.apply(Reflect.get(fs, method), fs, args)
    if (method === 'readdirSync') {
      return { entries: (value as Dirent[]).map((entry) => [entry.name, typeOf(entry)]) }
    }
    if (!method.endsWith('statSync')) return { value }
    const stats = value as BigIntStats
    return { stats: Object.fromEntries(STAT_FIELDS.map((name) => [name, String(stats[name])])) }
  } catch (error) {
    const { message, code } = error as NodeJS.ErrnoException
    return { error: { message, code } }
  }
}

export function serveThreadFs({ data }: MessageEvent<{ fsCall?: FsCall }>): void {
  if (!data.fsCall) return
  const { memory } = data.fsCall
  const answer = encoder.encode(JSON.stringify(perform(data.fsCall)))
  if (HEADER_BYTES + answer.length <= memory.byteLength) {
    new Uint8Array(memory, HEADER_BYTES).set(answer)
  }
  const header = new Int32Array(memory, 0, 2)
  header[1] = answer.length
  Atomics.store(header, 0, ANSWERED)
  Atomics.notify(header, 0)
}
