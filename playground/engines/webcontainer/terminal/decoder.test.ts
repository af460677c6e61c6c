import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { createMangler } from '../../../../tests/contract/double/terminal.ts'
import { createDecoder } from './decoder.ts'
import { createEncoder, markerFor } from './packets.ts'

const SECRET = '6f1d2c3b-0a4e-4c57-9d88-b1f0e2a3c4d5'
const SEEDED = { seed: 20_240_611, numRuns: 200 }

function decode(chunks) {
  const result = { messages: [], text: '', losses: 0 }
  const decoder = createDecoder(SECRET, {
    message: (message) => result.messages.push(message),
    text: (text) => (result.text += text),
    lost: () => result.losses++,
  })
  for (const chunk of chunks) decoder.push(chunk)
  decoder.end()
  return result
}

function cutAt(text, sizes) {
  const chunks = []
  for (let start = 0; start < text.length;) {
    chunks.push(text.slice(start, (start += sizes[chunks.length % sizes.length])))
  }
  return chunks
}

const encodeAll = (messages, secret = SECRET) => messages.flatMap(createEncoder(secret))
const asJson = (value) => JSON.parse(JSON.stringify(value))

const awkwardText = fc.oneof(
  fc.string({ unit: 'binary' }),
  fc.constantFrom('\0virtual:x', '\r\n', '\x1b[31m', '\ud800', '\ufeff', markerFor(SECRET)),
  fc.integer({ min: 600, max: 2500 }).map((count) => '語😀'.repeat(count)),
)
const messages = fc.array(
  fc.array(fc.oneof(awkwardText, fc.jsonValue({ maxDepth: 2 })), { maxLength: 3 }),
  { minLength: 1, maxLength: 6 },
)
const chunkSizes = fc.array(
  fc.oneof(fc.integer({ min: 1, max: 9 }), fc.integer({ min: 1, max: 5000 })),
  { minLength: 1 },
)
const lookAlike = fc.constantFrom(
  ...encodeAll([[{ type: 'failed' }], [{ type: 'ready' }]], 'another-secret'),
  '[{"type":"failed"}]\n',
  '@@hookscope:',
  markerFor(SECRET).slice(0, -1) + '!',
  `${markerFor(SECRET)}0.1.W10.bad;\n`,
  `${markerFor(SECRET)}1.`,
  ';',
)
const unfinishedCode = fc.constantFrom('\x1b', '\x1b[', '\x1b[38;5', '\x1b]0;title', '\x1b(')
const noise = fc.array(fc.oneof(fc.string({ unit: 'binary' }), lookAlike, unfinishedCode), {
  minLength: 1,
})

describe('messages arrive whole, once and in order', () => {
  test('however the stream is cut, wrapped or coloured', () => {
    const insertion = fc.constantFrom('', '\r\n', '\r', '\x1b[0m', '\x1b[?25h', '\x1b]8;;x\x1b\\')
    fc.assert(
      fc.property(
        messages,
        chunkSizes,
        insertion,
        fc.integer({ min: 60, max: 300 }),
        (sent, sizes, inserted, width) => {
          const wrap = (line) => cutAt(line.slice(0, -1), [width]).join(inserted) + '\r\n'
          const stream = encodeAll(sent).map(wrap).join('')
          expect(decode(cutAt(stream, sizes))).toEqual({
            messages: asJson(sent),
            text: '',
            losses: 0,
          })
        },
      ),
      SEEDED,
    )
  })

  test('among look-alike lines, broken ANSI codes and any other output', () => {
    fc.assert(
      fc.property(messages, noise, chunkSizes, (sent, others, sizes) => {
        const stream = encodeAll(sent).map((line, index) => others[index % others.length] + line)
        expect(decode(cutAt(stream.join(''), sizes))).toMatchObject({
          messages: asJson(sent),
          losses: 0,
        })
      }),
      SEEDED,
    )
  })

  test('when earlier lines are echoed back', () => {
    fc.assert(
      fc.property(messages, fc.nat(), fc.integer(), (sent, pick, seed) => {
        const stream = encodeAll(sent).flatMap((line, index, lines) => [
          line,
          'r\n',
          lines[pick % (index + 1)],
        ])
        const chunks = createMangler(seed)(Buffer.from(stream.join('')))
        expect(decode(chunks)).toMatchObject({ messages: asJson(sent), losses: 0 })
      }),
      SEEDED,
    )
  })

  test('when they are megabytes of non-ASCII text', () => {
    fc.assert(
      fc.property(fc.string({ unit: 'grapheme', minLength: 5 }), fc.integer(), (unit, seed) => {
        const large = `${unit}é語😀`.repeat(Math.ceil(2_000_000 / (unit.length + 4)))
        const { messages } = decode(
          createMangler(seed)(Buffer.from(encodeAll([large, []]).join(''))),
        )
        expect([messages[0] === large, messages[1]]).toEqual([true, []])
      }),
      { ...SEEDED, numRuns: 2 },
    )
  })
})

test('a packet is printable ASCII that fits one atomic write', () => {
  fc.assert(
    fc.property(messages, (sent) => {
      for (const line of encodeAll(sent)) expect(line).toMatch(/^\x18[!-~]{1,4090}\n$/)
    }),
    SEEDED,
  )
})

test('other output comes through as it was printed, less its ANSI codes', () => {
  const printed = fc.array(
    fc.oneof(fc.string({ unit: 'grapheme' }), fc.constantFrom('\n', '\r\n', '@@hook')),
    { minLength: 1 },
  )
  fc.assert(
    fc.property(printed, chunkSizes, (texts, sizes) => {
      const encode = createEncoder(SECRET)
      const stream = texts.map((text) => `${encode([])}\x1b[1m${text}\x1b[22m`).join('')
      expect(decode(cutAt(stream, sizes)).text).toBe(texts.join(''))
    }),
    SEEDED,
  )
})

test('a lost or altered packet is reported once, and nothing wrong is delivered', () => {
  fc.assert(
    fc.property(messages, fc.nat(), fc.nat(), fc.boolean(), (sent, pick, place, isDropped) => {
      const lines = encodeAll([...sent, [], []])
      const index = pick % (lines.length - 2)
      const at = 2 + (place % (lines[index].length - 3))
      lines[index] = isDropped ? '' : `${lines[index].slice(0, at)}oops${lines[index].slice(at)}`
      const { messages, losses } = decode(lines)
      expect(losses).toBe(1)
      expect(messages.length).toBeLessThan(sent.length)
      expect(messages).toEqual(asJson(sent).slice(0, messages.length))
    }),
    SEEDED,
  )
})
