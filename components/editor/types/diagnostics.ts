import ts from 'typescript'
import { isJavaScriptMistake } from './javascript-mistakes.ts'
import { isJavaScript, type OpenSource } from './typed-project.ts'

/** TypeScript cannot find a module or its types. Any import may be one that a plugin provides. */
const UNRESOLVED_IMPORT = new Set([2306, 2307, 2732, 2792, 2875, 2882, 6137, 7016])
const UNKNOWN_NAME = new Set([2304, 2552])
/** Redeclaring or assigning to a constant, which stops any JavaScript. */
const FATAL_IN_JAVASCRIPT = new Set([2451, 2528, 2588])
const MAX_DIAGNOSTICS = 100

/** The errors worth a squiggle: those that are not artefacts of checking a Vite project as is. */
export function findDiagnostics(
  service: ts.LanguageService,
  source: OpenSource,
): ts.DiagnosticWithLocation[] {
  const syntactic = service.getSyntacticDiagnostics(source.fileName)
  // The type errors of a half-typed file are echoes of its syntax errors.
  if (syntactic.length > 0) return syntactic.slice(0, MAX_DIAGNOSTICS)

  const checker = service.getProgram()!.getTypeChecker()
  const isTyped = !isJavaScript(source.fileName) || /^\s*\/\/\s*@ts-check\b/m.test(source.text)
  const isReal = (diagnostic: ts.DiagnosticWithLocation): boolean => {
    const { code } = diagnostic
    const node = nodeAt(diagnostic.file, diagnostic.start)
    if (UNRESOLVED_IMPORT.has(code) || isInPluginImport(node)) return false
    // By convention, such a name is a constant that `define` or a plugin replaces.
    if (UNKNOWN_NAME.has(code) && /^__\w+__$/.test(node.getText())) return false
    if (isTyped || FATAL_IN_JAVASCRIPT.has(code)) return true
    if (!source.isConfigCode) return false
    return UNKNOWN_NAME.has(code) || isJavaScriptMistake(diagnostic, node, checker)
  }
  const semantic = service.getSemanticDiagnostics(source.fileName)
  return semantic.filter(hasLocation).filter(isReal).slice(0, MAX_DIAGNOSTICS)
}

function hasLocation(diagnostic: ts.Diagnostic): diagnostic is ts.DiagnosticWithLocation {
  return diagnostic.file !== undefined && diagnostic.start !== undefined
}

function nodeAt(parent: ts.Node, offset: number): ts.Node {
  const child = ts.forEachChild(parent, (node) =>
    node.getStart() <= offset && offset < node.end ? node : undefined,
  )
  return child ? nodeAt(child, offset) : parent
}

/** `virtual:theme.css` matches the declaration of `*.css`, but a plugin decides its exports. */
function isInPluginImport(node: ts.Node): boolean {
  const specifier = ts.findAncestor(node, ts.isImportDeclaration)?.moduleSpecifier
  return Boolean(specifier && /^.(?!node:).*[:?]/.test(specifier.getText()))
}
