import ts from 'typescript'

const NO_SUCH_EXPORT = new Set([2305, 2614, 2724])
const NO_SUCH_PROPERTY = new Set([2339, 2551])
const MISSPELT_KEY = 2561
const UNKNOWN_KEY = 2353
const WRONG_TYPE = new Set([1360, 2322, 2345, 2554, 2559, 2560, 2739, 2740, 2741, 2769, 2820])
const PRIMITIVE = ts.TypeFlags.StringLike | ts.TypeFlags.NumberLike | ts.TypeFlags.BooleanLike
const HARMLESS_MISMATCHES = [
  // A variable's `'pre'` is widened to `string`, and its tuple to an array.
  /[Tt]ype '(string|boolean|unknown)' is not assignable to (parameter of )?type '(?!number')/,
  /Target requires/,
  // Only one side of a union fits.
  /[Tt]ype '[^'{(]* \| [^'{(]*' is not assignable/,
  // Awaiting a plain result works.
  /Type 'void' is not assignable to type 'Promise<void>'/,
]

/**
 * Sound JavaScript fails type checks all the time, for want of a cast. In config code, a failed
 * check counts only when it goes against Vite's own types or the reader's annotations.
 */
export function isJavaScriptMistake(
  diagnostic: ts.Diagnostic,
  node: ts.Node,
  checker: ts.TypeChecker,
): boolean {
  const { code } = diagnostic
  if (NO_SUCH_EXPORT.has(code)) return true
  if (NO_SUCH_PROPERTY.has(code)) return readsMissingProperty(node, checker)
  if (isEcho(node) || !isHeldToViteTypes(node, checker)) return false
  const codes = codesOf(diagnostic.messageText, code)
  if (codes.includes(MISSPELT_KEY)) return true
  if (codes.includes(UNKNOWN_KEY)) return !isOwnPluginProperty(node)
  return WRONG_TYPE.has(code) && (isLiteral(node) || !isHarmless(diagnostic))
}

function codesOf(message: string | ts.DiagnosticMessageChain, code: number): number[] {
  if (typeof message === 'string') return [code]
  return [message.code, ...(message.next ?? []).flatMap((next) => codesOf(next, code))]
}

function isFromVite(declarations: readonly ts.Node[] = []): boolean {
  return declarations.some((declaration) =>
    /^\/node_modules\/(vite|rolldown)\//.test(declaration.getSourceFile().fileName),
  )
}

function readsMissingProperty({ parent: access }: ts.Node, checker: ts.TypeChecker): boolean {
  if (!ts.isPropertyAccessExpression(access) || access.questionDotToken) return false
  // Plugins hang their own state on Vite's objects, so only a call or a further read must fail.
  const use = access.parent
  const isDereferenced =
    (ts.isCallExpression(use) || ts.isPropertyAccessExpression(use)) &&
    use.expression === access &&
    !use.questionDotToken
  const isAssigned = new RegExp(`\\.${access.name.text.replaceAll('$', '\\$')}\\s*[?|]*=[^=]`)
  if (!isDereferenced || isAssigned.test(access.getSourceFile().text)) return false
  const type = checker.getTypeAtLocation(access.expression)
  if (type.flags & PRIMITIVE) return true
  // One member of a union may well have it.
  if (type.isUnion()) return type.types.every((member) => !member.getProperty(access.name.text))
  const parts = type.isIntersection() ? type.types : [type]
  return parts.some((part) => isFromVite(part.getSymbol()?.declarations))
}

/** Whether the value around `node` is passed to Vite, or has a type comment. */
function isHeldToViteTypes(node: ts.Node, checker: ts.TypeChecker): boolean {
  for (let current = node; current.parent; current = current.parent) {
    if (ts.isCallExpression(current)) {
      return isFromVite(checker.getTypeAtLocation(current.expression).getSymbol()?.declarations)
    }
    if (ts.getJSDocTypeTag(current) || ts.getJSDocSatisfiesTag(current)) return true
    if (ts.isReturnStatement(current)) {
      current = ts.findAncestor(current, ts.isFunctionLike) ?? current
      if (ts.getJSDocReturnTag(current)) return true
    } else if (ts.isStatement(current)) return false
  }
  return false
}

/** A plugin may carry data of its own. An unknown method is more likely a misspelt hook. */
function isOwnPluginProperty({ parent: property }: ts.Node): boolean {
  return (
    !ts.isMethodDeclaration(property) &&
    ts.isObjectLiteralExpression(property.parent) &&
    property.parent.properties.some(({ name }) => name?.getText() === 'name')
  )
}

function isLiteral(node: ts.Node): boolean {
  const { parent } = node
  const isKey = ts.isPropertyAssignment(parent) && parent.name === node
  return ts.isLiteralExpression(isKey ? parent.initializer : node)
}

function isHarmless({ messageText }: ts.Diagnostic): boolean {
  const message = ts.flattenDiagnosticMessageText(messageText, '\n')
  return HARMLESS_MISMATCHES.some((pattern) => pattern.test(message))
}

/** A plugin is checked where it is written. Its use in `plugins` would repeat the error. */
function isEcho(node: ts.Node): boolean {
  // The parenthesis is the one that `annotate` put round a plugin.
  if (ts.isParenthesizedExpression(node) || ts.isObjectLiteralExpression(node)) {
    const holder = ts.isParenthesizedExpression(node) ? node : node.parent
    return ts.isParenthesizedExpression(holder) && ts.isArrayLiteralExpression(holder.parent)
  }
  const use = ts.isCallExpression(node.parent) ? node.parent : node
  return ts.isIdentifier(node) && ts.isArrayLiteralExpression(use.parent)
}
