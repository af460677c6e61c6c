import ts from 'typescript'

/** A JavaScript file with type comments added, and the way between its offsets and the reader's. */
export interface AnnotatedSource {
  text: string
  toAnnotated(offset: number): number
  toOriginal(offset: number): number
}

type Insertion = [offset: number, text: string]

const PLUGIN_TYPE = "import('vite').Plugin"
const CONFIG_TYPE = "import('vite').UserConfig"

export function unannotated(text: string): AnnotatedSource {
  return withInsertions(text, [])
}

/**
 * JavaScript rarely says that an object is a plugin or a config, and without that TypeScript
 * offers no hook names and knows nothing of `this`. This says it on the reader's behalf.
 */
export function annotate(
  path: string,
  text: string,
  { isConfig, pluginKeys }: { isConfig: boolean; pluginKeys: ReadonlySet<string> },
): AnnotatedSource {
  const insertions: Insertion[] = []
  const visit = (node: ts.Node): void => {
    const type = ts.isObjectLiteralExpression(node) ? typeOf(node) : undefined
    if (type) insertions.push([node.getStart(), `/** @satisfies {${type}} */ (`])
    ts.forEachChild(node, visit)
    if (type) insertions.push([node.end, ')'])
  }
  const typeOf = (node: ts.ObjectLiteralExpression): string | undefined => {
    if (!text.startsWith('}', node.end - 1)) return undefined
    if (isConfig && isExported(node)) return CONFIG_TYPE
    return looksLikePlugin(node, pluginKeys) ? PLUGIN_TYPE : undefined
  }
  visit(ts.createSourceFile(path, text, ts.ScriptTarget.Latest, true))
  return withInsertions(text, insertions)
}

/** Exported as it is, or as the result of an exported function. */
function isExported(node: ts.Node): boolean {
  const { parent } = node
  if (ts.isExportAssignment(parent)) return true
  if (ts.isBinaryExpression(parent)) return parent.left.getText() === 'module.exports'
  if (ts.isParenthesizedExpression(parent) || ts.isArrowFunction(parent)) return isExported(parent)
  const owner = ts.isReturnStatement(parent) && ts.findAncestor(parent, ts.isFunctionLike)
  if (!owner) return false
  return Boolean(ts.getCombinedModifierFlags(owner) & ts.ModifierFlags.Default) || isExported(owner)
}

function looksLikePlugin(node: ts.ObjectLiteralExpression, keys: ReadonlySet<string>): boolean {
  const names = node.properties.map((property) => property.name?.getText() ?? '')
  if (!names.includes('name')) return false
  const hasHook = node.properties.some(
    (property, index) => keys.has(names[index]) && isHook(property),
  )
  if (hasHook || names.includes('enforce')) return true
  // A plugin that is only being started: a factory's result with a name and one half-typed key.
  const others = node.properties.filter((_, index) => names[index] !== 'name')
  return (
    (ts.isReturnStatement(node.parent) || ts.isArrowFunction(node.parent.parent)) &&
    node.properties.some((property) => isLiteralName(property)) &&
    others.length <= 1 &&
    others.every(ts.isShorthandPropertyAssignment)
  )
}

function isLiteralName(property: ts.ObjectLiteralElementLike): boolean {
  return (
    ts.isPropertyAssignment(property) &&
    property.name.getText() === 'name' &&
    ts.isStringLiteralLike(property.initializer)
  )
}

function isHook(property: ts.ObjectLiteralElementLike): boolean {
  if (!ts.isPropertyAssignment(property)) return ts.isMethodDeclaration(property)
  const value = property.initializer
  if (!ts.isObjectLiteralExpression(value)) return ts.isFunctionLike(value)
  return value.properties.some(({ name }) => name?.getText() === 'handler')
}

/** `insertions` are in the order of their offsets. */
function withInsertions(original: string, insertions: Insertion[]): AnnotatedSource {
  let text = ''
  let copied = 0
  for (const [offset, inserted] of insertions) {
    text += original.slice(copied, offset) + inserted
    copied = offset
  }
  return {
    text: text + original.slice(copied),
    toAnnotated: (offset) =>
      insertions.reduce((sum, [at, { length }]) => (at <= offset ? sum + length : sum), offset),
    toOriginal(offset) {
      let added = 0
      for (const [at, { length }] of insertions) {
        if (offset < at + added + length) return Math.min(offset - added, at)
        added += length
      }
      return offset - added
    },
  }
}
