// A worker can import only URLs, and never frees what it imported. So an ES module on the
// in-memory disk is turned into a function body, with its lines where they were.
import type { ESTree } from 'rolldown/utils'
import { applyEdits, type Edit, editsFor, walk } from './rewrite.ts'

const DEFAULT_EXPORT = '__hookscopeDefault'

export interface Dependency {
  specifier: string
  /** Local name to exported name; `*` is the namespace. */
  imports: Map<string, string>
  /** This module's exported name to the dependency's. */
  reexports: Map<string, string>
  reexportsAll: boolean
}

export interface ModuleBody {
  code: string
  dependencies: Dependency[]
  /** Exported name to local name. */
  exports: Map<string, string>
  hasTopLevelAwait: boolean
}

const nameOf = (node: ESTree.ModuleExportName): string =>
  node.type === 'Literal' ? node.value : node.name

function boundNames(pattern: ESTree.Node | null): string[] {
  switch (pattern?.type) {
    case 'Identifier':
      return [pattern.name]
    case 'VariableDeclaration':
      return pattern.declarations.flatMap(({ id }) => boundNames(id))
    case 'FunctionDeclaration':
    case 'ClassDeclaration':
      return boundNames(pattern.id)
    case 'ObjectPattern':
      return pattern.properties.flatMap(boundNames)
    case 'ArrayPattern':
      return pattern.elements.flatMap(boundNames)
    case 'Property':
      return boundNames(pattern.value)
    case 'AssignmentPattern':
      return boundNames(pattern.left)
    case 'RestElement':
      return boundNames(pattern.argument)
    default:
      return []
  }
}

export function esmToFunction(code: string, program: ESTree.Program): ModuleBody {
  const dependencies: Dependency[] = []
  const exports = new Map<string, string>()
  const edits: Edit[] = []
  let hasTopLevelAwait = false

  function blank(start: number, end: number, text = ';'): void {
    edits.push({ start, end, text: text + code.slice(start, end).replace(/[^\n]/g, '') })
  }

  function dependOn(statement: ESTree.Span, source: ESTree.StringLiteral): Dependency {
    blank(statement.start, statement.end)
    const dependency = {
      specifier: source.value,
      imports: new Map(),
      reexports: new Map(),
      reexportsAll: false,
    }
    dependencies.push(dependency)
    return dependency
  }

  function exportDefault({ start, end, declaration }: ESTree.ExportDefaultDeclaration): void {
    const [name] = declaration.type.endsWith('Declaration') ? boundNames(declaration) : []
    exports.set('default', name ?? DEFAULT_EXPORT)
    const keywords = /^export(?:\s|\/\*[^]*?\*\/)+default/.exec(
      code.slice(start, declaration.start),
    )
    blank(start, start + (keywords?.[0].length ?? 0), name ? ';' : `;const ${DEFAULT_EXPORT} =`)
    if (!name && declaration.type.endsWith('Declaration'))
      edits.push({ start: end, end, text: ';' })
  }

  for (const statement of program.body) {
    if (statement.type === 'ImportDeclaration') {
      const { imports } = dependOn(statement, statement.source)
      for (const specifier of statement.specifiers) {
        const whole = specifier.type === 'ImportDefaultSpecifier' ? 'default' : '*'
        imports.set(
          specifier.local.name,
          'imported' in specifier ? nameOf(specifier.imported) : whole,
        )
      }
    } else if (statement.type === 'ExportAllDeclaration') {
      const dependency = dependOn(statement, statement.source)
      if (statement.exported) dependency.reexports.set(nameOf(statement.exported), '*')
      else dependency.reexportsAll = true
    } else if (statement.type === 'ExportDefaultDeclaration') {
      exportDefault(statement)
    } else if (statement.type === 'ExportNamedDeclaration') {
      const { source, declaration, specifiers } = statement
      const table = source ? dependOn(statement, source).reexports : exports
      if (!source) blank(statement.start, declaration?.start ?? statement.end)
      for (const name of boundNames(declaration)) table.set(name, name)
      for (const { exported, local } of specifiers) table.set(nameOf(exported), nameOf(local))
    }
  }

  walk(program, (node, isInFunction) => {
    edits.push(...editsFor(node))
    const awaits = node.type === 'AwaitExpression' || (node.type === 'ForOfStatement' && node.await)
    if (awaits && !isInFunction) hasTopLevelAwait = true
  })

  return { code: applyEdits(code, edits), dependencies, exports, hasTopLevelAwait }
}
