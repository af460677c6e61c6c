// Completion, hover and parameter hints for every editor on the page.
import { siteLink } from '../../panels/shared/site-link.ts'
import { SCRIPT_LANGUAGES } from '../language.ts'
import { askTypes } from '../types/client.ts'
import type { Description } from '../types/protocol.ts'
import { languages, Range } from './api.ts'
import { locate } from './documents.ts'
import { toRange } from './type-markers.ts'

type Suggestion = languages.CompletionItem & { describe?(): Promise<Description | undefined> }

const { CompletionItemKind: Kind, CompletionItemTag } = languages

const KINDS: Record<string, languages.CompletionItemKind> = {
  class: Kind.Class,
  const: Kind.Constant,
  enum: Kind.Enum,
  function: Kind.Function,
  'local function': Kind.Function,
  interface: Kind.Interface,
  type: Kind.Interface,
  keyword: Kind.Keyword,
  method: Kind.Method,
  module: Kind.Module,
  'external module name': Kind.Module,
  property: Kind.Field,
  getter: Kind.Field,
  string: Kind.Value,
}

/** Markdown. It is empty for anything but a hook. */
function referenceLink({ hook }: Description): string {
  if (!hook) return ''
  const url = new URL(siteLink(`/reference/hooks#${hook.toLowerCase()}`), location.href)
  return `Plugin hook. [${hook} in the reference](${url})`
}

languages.registerCompletionItemProvider(SCRIPT_LANGUAGES, {
  triggerCharacters: ['.'],

  async provideCompletionItems(model, position) {
    const place = locate(model)
    if (!place) return undefined
    const { files, path } = place
    const offset = model.getOffsetAt(position)
    const { startColumn } = model.getWordUntilPosition(position)
    const word = Range.fromPositions(position.with(undefined, startColumn), position)
    const completions = await askTypes(files, 'completions', path, offset)
    if (!completions || model.isDisposed()) return undefined
    const suggestions = completions.map(
      ({ name, kind, sortText, isDeprecated, span }): Suggestion => ({
        label: name,
        insertText: name,
        kind: KINDS[kind] ?? Kind.Variable,
        sortText,
        tags: isDeprecated ? [CompletionItemTag.Deprecated] : [],
        range: span ? toRange(model, span) : word,
        describe: () => askTypes(files, 'describeCompletion', path, offset, name),
      }),
    )
    return { suggestions }
  },

  async resolveCompletionItem(item: Suggestion) {
    const description = await item.describe?.()
    if (!description) return item
    const { signature, documentation } = description
    return { ...item, detail: signature, documentation: { value: documentation } }
  },
})

languages.registerHoverProvider(SCRIPT_LANGUAGES, {
  async provideHover(model, position) {
    const place = locate(model)
    const offset = model.getOffsetAt(position)
    const hover = place && (await askTypes(place.files, 'hover', place.path, offset))
    if (!hover || model.isDisposed()) return undefined
    return {
      range: toRange(model, hover),
      contents: [
        { value: referenceLink(hover) },
        { value: `~~~typescript\n${hover.signature}\n~~~` },
        { value: hover.documentation },
      ],
    }
  },
})

languages.registerSignatureHelpProvider(SCRIPT_LANGUAGES, {
  signatureHelpTriggerCharacters: ['('],
  signatureHelpRetriggerCharacters: [',', ')'],

  async provideSignatureHelp(model, position) {
    const place = locate(model)
    const offset = model.getOffsetAt(position)
    const help = place && (await askTypes(place.files, 'signatures', place.path, offset))
    if (!help) return undefined
    const signatures = help.signatures.map(({ signature, documentation, parameters }) => ({
      label: signature,
      documentation: { value: documentation },
      parameters: parameters.map((label) => ({ label })),
    }))
    return { value: { ...help, signatures }, dispose() {} }
  },
})
