import ts from 'typescript'
import { findDiagnostics } from './diagnostics.ts'
import type { Description, Span, TypeQueries } from './protocol.ts'
import type { OpenSource, TypedProject } from './typed-project.ts'

interface Documented {
  documentation?: ts.SymbolDisplayPart[]
  tags?: ts.JSDocTagInfo[]
}

const join = ts.displayPartsToString

/** Rolldown declares its hooks under computed names, which mean nothing to a reader. */
const COMPUTED_HOOK_NAME = /\[DEFINED_HOOK_NAMES\.(\w+)\]/
const HOOK_SIGNATURE = /^\(property\) Plugin(?:<\w+>)?\.(\w+)\?: ObjectHook</

export function createQueries(project: TypedProject): TypeQueries {
  const { service } = project
  return {
    diagnostics(path) {
      const source = project.open(path)
      return findDiagnostics(service, source).map(({ start, length, code, messageText }) => ({
        ...toSpan(source, { start, length }),
        code,
        message: ts.flattenDiagnosticMessageText(messageText, '\n'),
      }))
    },

    hover(path, offset) {
      const source = project.open(path)
      const info = service.getQuickInfoAtPosition(source.fileName, source.toAnnotated(offset))
      return (
        info && { ...describe(join(info.displayParts), info), ...toSpan(source, info.textSpan) }
      )
    },

    completions(path, offset) {
      const source = project.open(path)
      const info = service.getCompletionsAtPosition(source.fileName, source.toAnnotated(offset), {})
      // In JavaScript, every other word of the file is offered too, with the kind `warning`.
      const entries = info?.entries.filter(({ kind }) => kind !== ts.ScriptElementKind.warning)
      return (entries ?? []).map(({ name, kind, sortText, kindModifiers, replacementSpan }) => ({
        name,
        kind,
        sortText,
        isDeprecated: kindModifiers?.includes('deprecated') ?? false,
        span: replacementSpan && toSpan(source, replacementSpan),
      }))
    },

    describeCompletion(path, offset, name) {
      const { fileName, toAnnotated } = project.open(path)
      const at = toAnnotated(offset)
      const entry = service.getCompletionEntryDetails(fileName, at, name, {}, '', {}, undefined)
      return entry && describe(join(entry.displayParts), entry)
    },

    signatures(path, offset) {
      const { fileName, toAnnotated } = project.open(path)
      const help = service.getSignatureHelpItems(fileName, toAnnotated(offset), {})
      if (!help) return undefined
      const signatures = help.items.map((item) => {
        const parameters = item.parameters.map(({ displayParts }) => join(displayParts))
        const list = parameters.join(join(item.separatorDisplayParts))
        const signature = join(item.prefixDisplayParts) + list + join(item.suffixDisplayParts)
        return { ...describe(signature, item), parameters }
      })
      return {
        signatures,
        activeSignature: help.selectedItemIndex,
        activeParameter: help.argumentIndex,
      }
    },
  }
}

function toSpan({ toOriginal }: OpenSource, { start, length }: ts.TextSpan): Span {
  return { start: toOriginal(start), end: toOriginal(start + length) }
}

function describe(declared: string, { documentation, tags = [] }: Documented): Description {
  const signature = declared.replace(COMPUTED_HOOK_NAME, 'Plugin.$1')
  const paragraphs = tags.map(({ name, text }) => `*@${name}*\n${toMarkdown(text)}`)
  return {
    signature,
    documentation: [toMarkdown(documentation), ...paragraphs].join('\n\n'),
    hook: HOOK_SIGNATURE.exec(signature)?.[1],
  }
}

/** A `{@link target | label}` becomes its label, or else its target. */
function toMarkdown(parts: ts.SymbolDisplayPart[] | undefined): string {
  return join(parts).replace(
    /\{@link(?:code|plain)?\s+([^\s|}]+)[\s|]*([^}]*)\}/g,
    (_, target: string, label: string) =>
      /^https?:/.test(target) ? `[${label || target}](${target})` : `\`${label || target}\``,
  )
}
