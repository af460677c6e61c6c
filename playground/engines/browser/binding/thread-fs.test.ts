import { randomBytes } from 'node:crypto'
import { constants } from 'node:fs'
import { afterEach, beforeEach, expect, test, vi } from 'vitest'
import { rawFs } from '../node/fs.ts'
import { serveThreadFs } from './serve-thread-fs.ts'
import { createThreadFs } from './thread-fs.ts'

let fs, postMessage

beforeEach(() => {
  postMessage = vi.fn((data) => serveThreadFs({ data }))
  vi.stubGlobal('self', { postMessage })
  fs = createThreadFs()
  // As a thread does while it loads.
  fs.fstatSync(fs.openSync(fs.realpathSync('/'), 'r'))
})

afterEach(() => vi.unstubAllGlobals())

const open = (path) => fs.openSync(path, constants.O_RDONLY)

function readInParts(fd) {
  const parts = []
  for (let position = 0; ;) {
    const part = new Uint8Array(7000)
    const count = fs.readSync(fd, part, 0, part.length, position)
    if (count === 0) return Buffer.concat(parts)
    parts.push(part.subarray(0, count))
    position += count
  }
}

test.each([0, 1, 16_384, 250_000, 250_001])('a file of %i bytes arrives whole', (size) => {
  const content = randomBytes(size)
  rawFs.writeFileSync('/file', content)
  const fd = open('/file')
  const stats = fs.fstatSync(fd, { bigint: true })
  expect([stats.isFile(), stats.size]).toEqual([true, BigInt(size)])
  expect(readInParts(fd).equals(content)).toBe(true)
  fs.closeSync(fd)
  expect(() => fs.fstatSync(fd)).toThrow()
})

test('a small file takes one message, and is read anew each time that it is opened', () => {
  const texts = ['first', 'second']
  const descriptors = texts.map((text) => {
    rawFs.writeFileSync('/small', text)
    return open('/small')
  })
  expect(descriptors.map((fd) => String(readInParts(fd)))).toEqual(texts)
  for (const fd of descriptors) fs.closeSync(fd)
  expect(postMessage).toHaveBeenCalledTimes(texts.length)
})

test('a link opens as its target, a folder as a folder, and a bad path with its code', () => {
  rawFs.writeFileSync('/target', 'text')
  rawFs.symlinkSync('/target', '/link')
  expect(String(readInParts(open('/link')))).toBe('text')
  expect(fs.fstatSync(open('/'), { bigint: true }).isDirectory()).toBe(true)
  expect(() => open('/missing')).toThrow(expect.objectContaining({ code: 'ENOENT' }))
  expect(() => open('/target/inside')).toThrow(expect.objectContaining({ code: 'ENOTDIR' }))
})

test('a write reaches the disk', () => {
  const fd = fs.openSync('/written', constants.O_WRONLY | constants.O_CREAT)
  fs.writeSync(fd, Buffer.from('text'), 0, 4, 0)
  fs.closeSync(fd)
  expect(rawFs.readFileSync('/written', 'utf8')).toBe('text')
})
