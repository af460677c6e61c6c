import { parseSync } from 'rolldown/utils'
import { expect, test } from 'vitest'
import { esmToFunction } from './esm-to-function.ts'
import { undoEdits } from './rewrite.ts'

const convert = (code: string) => esmToFunction(code, parseSync('module.js', code).program)

function exportsOf(source: string): Record<string, unknown> {
  const { code, exports } = convert(source)
  const fields = [...exports].map(([name, local]) => `${JSON.stringify(name)}: ${local}`)
  return new Function(`${code}\nreturn { ${fields.join()} }`)()
}

test('every form of export keeps its value', () => {
  const source = `export const { a, b: [c, ...d], e = 5 } = { a: 1, b: [2, 3] }
const é = 'é'
export { é as 'not a name' }
export /* note */ default 'last'`
  expect(exportsOf(source)).toEqual({
    a: 1,
    c: 2,
    d: [3],
    e: 5,
    'not a name': 'é',
    default: 'last',
  })
})

test('a nameless default declaration does not swallow the next line', () => {
  const exports = exportsOf('export default function () { return 1 }\n[1].length')
  expect((exports.default as () => number)()).toBe(1)
})

test('imports are listed, and lines stay where they were', () => {
  const source = `import a, {\n  b as c\n} from 'one'\nexport * from 'two'\nexport * as d from 'three'\nmarker`
  const { code, dependencies } = convert(source)
  expect(code.split('\n').indexOf('marker')).toBe(5)
  expect(dependencies).toMatchObject([
    { specifier: 'one', imports: new Map(Object.entries({ a: 'default', c: 'b' })) },
    { specifier: 'two', reexportsAll: true },
    { specifier: 'three', reexports: new Map([['d', '*']]) },
  ])
})

test.each([
  ['await 1', true],
  ['for await (const item of []);', true],
  ['async () => await 1', false],
  ['class A { async method() { await 1 } }', false],
])('%s has top-level await: %s', (source, expected) => {
  expect(convert(source).hasTopLevelAwait).toBe(expected)
})

test('the edits to a function can be undone for toString', () => {
  const source = 'async (é) => await (await import(import.meta.url + é)).run(await é)'
  const { code } = convert(source)
  expect(code).not.toContain('import')
  expect(undoEdits(code)).toBe(source)
})
