import { expect, test } from 'vitest'
import { decodeAs, decodeFile, LEGACY_ENCODINGS } from './text.ts'

const TEXT = "export const price = 'café 5 € 😀'\r\n"
const utf16le = (text) => Buffer.from(text, 'utf16le')
const utf32le = (text) => Buffer.from(Uint32Array.from(text, (c) => c.codePointAt(0)).buffer)
const latin1 = (text) => new Uint8Array(Buffer.from(text, 'latin1'))

test.each([
  ['UTF-8', Buffer.from(TEXT)],
  ['UTF-8 with a mark', Buffer.from(`\ufeff${TEXT}`)],
  ['UTF-8 with two marks', Buffer.from(`\ufeff\ufeff${TEXT}`)],
  ['UTF-16LE with a mark', utf16le(`\ufeff${TEXT}`)],
  ['UTF-16BE with a mark', utf16le(`\ufeff${TEXT}`).swap16()],
  ['UTF-16LE', utf16le(TEXT)],
  ['UTF-16BE', utf16le(TEXT).swap16()],
  ['UTF-32LE', utf32le(`\ufeff${TEXT}`)],
  ['UTF-32BE', utf32le(`\ufeff${TEXT}`).swap32()],
])('%s reads as the same text, line ends kept', (_, bytes) => {
  expect(decodeFile('a.js', bytes).content).toBe(TEXT)
})

test('a declared code page is converted, and so is its declaration', () => {
  expect(decodeFile('a.html', latin1('<meta charset="windows-1252"><p>\xe9\x80'))).toEqual({
    content: '<meta charset="utf-8"><p>é€',
    note: '“a.html” was converted from WINDOWS-1252 to UTF-8.',
  })
  expect(decodeFile('a.css', latin1('@charset "koi8-r";/*\xc4\xc1*/')).content).toBe(
    '@charset "utf-8";/*да*/',
  )
})

test('an undeclared code page is not guessed, and each choice reads it its own way', () => {
  const bytes = latin1("// one\r\nconst word = '\xe4\xe0'")
  const { content, note } = decodeFile('a.js', bytes)
  expect(content).toBe(bytes)
  expect(note).toMatch(/“a\.js” is not UTF-8 \(line 2\)/)
  expect(decodeAs(bytes, 'windows-1252')).toContain('äà')
  expect(decodeAs(bytes, 'windows-1251')).toContain('да')
  for (const encoding of Object.keys(LEGACY_ENCODINGS)) {
    expect(decodeAs(latin1('plain'), encoding)).toBe('plain')
  }
})

test('cut-off UTF-16 is kept and reported', () => {
  const bytes = utf16le(`\ufeff${TEXT}`).subarray(0, -1)
  expect(decodeFile('a.js', bytes)).toEqual({
    content: bytes,
    note: expect.stringMatching(/cut off/),
  })
})

test('binary files stay bytes, without a note', () => {
  for (const [path, bytes] of [
    ['a.mp3', latin1('\xff\xfeab')],
    ['a.pdf', latin1('%PDF')],
    ['model.glb', latin1('glTF\x02\0\0\0\x80\x01')],
  ]) {
    expect(decodeFile(path, bytes)).toEqual({ content: bytes })
  }
})

test('a script with a raw null character is still text', () => {
  const text = "const id = '\0virtual:x'\n"
  expect(decodeFile('plugin.js', Buffer.from(text))).toEqual({ content: text })
})
