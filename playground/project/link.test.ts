import { randomBytes } from 'node:crypto'
import { readFileSync } from 'node:fs'
import { constants, deflateRawSync, gzipSync, inflateRawSync } from 'node:zlib'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { projectFiles, SEEDED } from '../../tests/support/project-arbitraries.ts'
import { ProjectError } from './error.ts'
import { MAX_BYTES, MAX_FILES } from './limits.ts'
import { decodeLink, encodeLink, isLink } from './link.ts'

const linkOfText = (text, options?) => `#v1=${deflateRawSync(text, options).toString('base64url')}`
const linkOf = (payload, options?) => linkOfText(JSON.stringify(payload), options)
const filesNumbering = (count) =>
  Object.fromEntries(Array.from({ length: count }, (_, index) => [`f${index}.js`, '']))

function refusal(action) {
  try {
    action()
  } catch (error) {
    expect(error).toBeInstanceOf(ProjectError)
    return `${error.kind}: ${error.message}`
  }
  return 'accepted'
}

const loneSurrogate = fc.constant('a\ud800b')
const projects = fc.record(
  {
    files: projectFiles(fc.oneof(fc.string({ unit: 'binary' }), loneSurrogate)),
    mode: fc.constantFrom('dev', 'build'),
    engine: fc.constantFrom('browser', 'webcontainer'),
  },
  { requiredKeys: ['files', 'mode'] },
)

test('a link of version 1 opens', () => {
  expect(decodeLink(readFileSync('tests/fixtures/link-v1.txt', 'utf8'))).toEqual({
    files: {
      'vite.config.js': "export default { base: '/café/' }\n",
      'src/日本.js': "console.log('😀')\r\n",
      'public/dot.png': new Uint8Array([137, 80, 78, 71, 0, 255, 254]),
    },
    mode: 'build',
    engine: 'webcontainer',
  })
})

test('any project comes back from its link', () => {
  fc.assert(
    fc.property(projects, (project) => {
      expect(decodeLink(encodeLink(project))).toEqual(project)
    }),
    SEEDED,
  )
})

test('zlib reads our links', () => {
  const project = { files: { 'é.js': '"😀"' }, mode: 'build' }
  const [, data] = /^#v1=([\w-]+)$/.exec(encodeLink(project))
  expect(JSON.parse(inflateRawSync(Buffer.from(data, 'base64url')).toString())).toEqual(project)
})

test.each([
  { level: 0 },
  { level: 1 },
  { level: 9 },
  { strategy: constants.Z_FIXED },
  { strategy: constants.Z_HUFFMAN_ONLY },
  { memLevel: 1 },
])('links that zlib made with %o open', (options) => {
  const files = { 'a.txt': randomBytes(150_000).toString('hex'), 'b.txt': 'é😀'.repeat(150_000) }
  expect(decodeLink(linkOf({ files, later: true }, options))).toEqual({ files, mode: 'dev' })
})

test('a link survives padding, wrapping and the full stop after it', () => {
  const files = { 'index.html': '<p>hello</p>' }
  const link = linkOf({ files })
  const wrapped = `${link.slice(0, 20)}%0D%0A${link.slice(20)}`
  for (const hash of [`${link}==`, `${link}%3D`, `${link}).`, wrapped, link.slice(1)]) {
    expect(decodeLink(hash).files).toEqual(files)
  }
})

test('paths are normalised, and names of Object.prototype are ordinary files', () => {
  const { files } = decodeLink(
    linkOf({ files: { './a//b.js': '1', 'c\\d': '2', constructor: '3' } }),
  )
  expect(Object.entries(files)).toEqual([
    ['a/b.js', '1'],
    ['c/d', '2'],
    ['constructor', '3'],
  ])
})

test('a heading anchor is not a link', () => {
  expect(['#v1=x', '#v22=', '#v1', '#vite', '#v8-notes', ''].filter(isLink)).toHaveLength(3)
})

describe('refusals', () => {
  test('a link cut anywhere is called cut off', () => {
    const link = linkOf({
      files: { 'a.js': 'export default 1\n'.repeat(9), 'b.js': 'é'.repeat(99) },
    })
    for (let length = 3; length < link.length - 1; length++) {
      expect(refusal(() => decodeLink(link.slice(0, length)))).toMatch(/^cut-off/)
    }
  })

  test('random data never throws anything but a refusal', () => {
    fc.assert(
      fc.property(fc.uint8Array({ maxLength: 400 }), (bytes) => {
        const link = `#v1=${Buffer.from(bytes).toString('base64url')}`
        expect(refusal(() => decodeLink(link))).not.toBe('accepted')
      }),
      { ...SEEDED, numRuns: 500 },
    )
  })

  test.each([
    ['#v2=abc', /^newer-version.*v2/],
    ['#v1=<b>', /^malformed.*base64url/],
    [`#v1=${gzipSync('{}').toString('base64url')}`, /^corrupt/],
    [linkOfText(Buffer.from([0x22, 0xff, 0x22])), /^corrupt/],
    [linkOfText('{"files":'), /^malformed.*JSON/],
    [linkOf(null), /^malformed.*object/],
    [linkOf({ files: [] }), /^malformed.*“files”/],
    [linkOf({ files: {} }), /^empty/],
    [linkOf({ files: { 'a.js': 1 } }), /^malformed.*“a\.js”/],
    [linkOf({ files: { a: '' }, binary: { b: '*' } }), /^malformed.*“b”/],
    [linkOf({ files: { a: '' }, mode: 'serve' }), /^malformed.*“mode”.*“serve”/],
    [linkOf({ files: { a: '' }, engine: 5 }), /^malformed.*“engine”/],
    [linkOf({ files: { '../a': '' } }), /^bad-path.*leaves the project root/],
    [linkOf({ files: { 'a\\..\\..\\b': '' } }), /^bad-path.*leaves the project root/],
    [linkOf({ files: { '/a': '' } }), /^bad-path.*absolute/],
    [linkOf({ files: { 'C:\\a': '' } }), /^bad-path.*absolute/],
    [linkOf({ files: { 'a\0b': '' } }), /^bad-path.*“a\\0b”/],
    [linkOf({ files: { 'a/': '' } }), /^bad-path.*does not name a file/],
    [linkOfText('{"files":{"__proto__":"x"}}'), /^bad-path.*reserved/],
    [linkOf({ files: { a: '', 'a/b/c': '' } }), /^collision.*file and the folder/],
    [linkOf({ files: { a: '', './a': '' } }), /^collision.*Two files/],
  ])('case %#', (link, expected) => {
    expect(refusal(() => decodeLink(link))).toMatch(expected)
  })

  test('the limits are exact', () => {
    const open = (files) => refusal(() => decodeLink(linkOf({ files }, { level: 1 })))
    expect(open(filesNumbering(MAX_FILES))).toBe('accepted')
    expect(open(filesNumbering(MAX_FILES + 1))).toMatch(/^too-many-files.*2,000/)
    expect(open({ a: 'x'.repeat(MAX_BYTES) })).toBe('accepted')
    expect(open({ a: 'x'.repeat(MAX_BYTES - 1), b: 'é' })).toMatch(/^too-large.*20 MB/)
  })

  test('inflating stops at the limit, before the end is seen', () => {
    const cutOffBomb = linkOfText(Buffer.alloc(MAX_BYTES * 3, ' ')).slice(0, -100)
    expect(refusal(() => decodeLink(cutOffBomb))).toMatch(/^too-large/)
  })

  test('no link is made that a browser would not open', () => {
    const files = { 'noise.png': new Uint8Array(randomBytes(1_600_000)) }
    expect(refusal(() => encodeLink({ files, mode: 'dev' }))).toMatch(/^too-large.*zip/)
  })
})
