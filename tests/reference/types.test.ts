import { resolve } from 'node:path'
import ts from 'typescript'
import { expect, test } from 'vitest'
import { readReference } from './entries.ts'

const hooks = readReference('hooks')
const context = readReference('context')

const IMPORTED = `ConfigEnv Environment EnvironmentModuleNode EnvironmentOptions ESTree HmrContext
  HotUpdateOptions IndexHtmlTransformContext IndexHtmlTransformResult ModuleNode Plugin PreviewServer
  ResolvedConfig Rolldown UserConfig ViteBuilder ViteDevServer`.split(/\s+/)

// A hook's signature must be one that Vite accepts, and a method's one that the real method meets.
const source = [
  `import type { ${IMPORTED.join(', ')} } from 'vite'`,
  'declare const plugin: Plugin',
  'declare const context: Rolldown.TransformPluginContext',
  ...hooks.entries.map(
    ({ name, signature }) => `namespace hook { declare ${signature}; plugin.${name} = ${name} }`,
  ),
  ...context.entries.map(
    ({ name, signature }) =>
      `namespace member { declare ${signature}; context.${name} satisfies typeof ${name} }`,
  ),
].join('\n')

const file = resolve('reference-signatures.ts').replaceAll('\\', '/')
const options = {
  strict: true,
  skipLibCheck: true,
  module: ts.ModuleKind.Preserve,
  types: ['node'],
}
const host = ts.createCompilerHost(options)
host.readFile = (path) => (path === file ? source : ts.sys.readFile(path))
const program = ts.createProgram([file], options, host)
const checker = program.getTypeChecker()
const [, plugin, pluginContext] = program.getSourceFile(file).statements

function membersOf(statement) {
  return checker.getTypeAtLocation(statement.declarationList.declarations[0]).getProperties()
}

const namesOf = (items) => items.map((item) => item.name).sort()

test("the hooks page lists every member of Vite's Plugin type, and nothing else", () => {
  const listed = [...namesOf(hooks.entries), ...hooks.properties].sort()
  expect(listed).toEqual(namesOf(membersOf(plugin)))
})

test('the context page lists every member of the plugin context, and nothing else', () => {
  expect(namesOf(context.entries)).toEqual(namesOf(membersOf(pluginContext)))
})

test('every signature agrees with the types', () => {
  const errors = ts.getPreEmitDiagnostics(program, program.getSourceFile(file))
  expect(ts.formatDiagnostics(errors, host)).toBe('')
})

test('each kind is the one that the types declare, where they declare one', () => {
  const declared = membersOf(plugin).flatMap((member) => {
    const tag = member.getJsDocTags().find(({ name }) => name === 'kind')
    return tag
      ? { name: member.name, kind: ts.displayPartsToString(tag.text).replace(' ', ', ') }
      : []
  })
  expect(declared.length).toBeGreaterThan(15)
  for (const hook of declared) expect(hooks.entries).toContainEqual(expect.objectContaining(hook))
})

test('the summary tables repeat the entries', () => {
  for (const { rows, entries } of [hooks, context]) {
    expect(rows).toEqual(
      entries.map(({ name, kind, dev, build }) =>
        [name, name.toLowerCase(), kind, dev, build].filter(Boolean),
      ),
    )
  }
})
