import type { ProjectFiles } from '../../../playground/project/types.ts'
import { findMove } from '../file-moves.ts'
import { languageOf } from '../language.ts'
import { editor, Range } from './api.ts'

interface OpenDocument {
  path: string
  model: editor.ITextModel
  view: editor.ICodeEditorViewState | null
}

const owners = new WeakMap<editor.ITextModel, Documents>()

/** The project and path that a model stands for. */
export function locate(
  model: editor.ITextModel,
): { path: string; files: ProjectFiles } | undefined {
  return owners.get(model)?.locate(model)
}

/**
 * One editor's models, made as files are opened. A model's URI says nothing of its path, so it
 * keeps its undo history through a rename and never collides with another editor's.
 */
export class Documents {
  readonly #editor: editor.ICodeEditor
  readonly #onEdit: (path: string, text: string) => void
  readonly #open = new Set<OpenDocument>()
  #files: ProjectFiles = {}
  #isReplacing = false

  constructor(instance: editor.ICodeEditor, onEdit: (path: string, text: string) => void) {
    this.#editor = instance
    this.#onEdit = onEdit
  }

  /** Takes in changes made outside the editor. */
  update(files: ProjectFiles): void {
    const before = this.#files
    this.#files = files
    for (const document of this.#open) {
      if (!Object.hasOwn(files, document.path)) this.#follow(document, before)
      const content = files[document.path]
      if (typeof content !== 'string') this.#close(document)
      else if (content !== before[document.path]) this.#replaceText(document.model, content)
    }
  }

  /** Shows a text file, or nothing for any other path. */
  show(path: string): void {
    const current = this.#find(({ model }) => model === this.#editor.getModel())
    const next = this.#find((document) => document.path === path) ?? this.#create(path)
    if (current === next) return
    if (current) current.view = this.#editor.saveViewState()
    const hadFocus = this.#editor.hasTextFocus()
    this.#editor.setModel(next?.model ?? null)
    if (next?.view) this.#editor.restoreViewState(next.view)
    if (hadFocus) this.#editor.focus()
  }

  locate(model: editor.ITextModel): { path: string; files: ProjectFiles } | undefined {
    const path = this.#find((document) => document.model === model)?.path
    if (path === undefined) return undefined
    return { path, files: { ...this.#files, [path]: model.getValue() } }
  }

  closeAll(): void {
    for (const document of this.#open) this.#close(document)
  }

  #find(matches: (document: OpenDocument) => boolean): OpenDocument | undefined {
    return [...this.#open].find(matches)
  }

  #create(path: string): OpenDocument | undefined {
    const text = this.#files[path]
    if (typeof text !== 'string') return undefined
    const model = editor.createModel(text, languageOf(path))
    model.detectIndentation(true, 2)
    // A file with no line break yet would get CRLF on Windows.
    if (!text.includes('\r')) model.setEOL(editor.EndOfLineSequence.LF)
    const document: OpenDocument = { path, model, view: null }
    model.onDidChangeContent(() => {
      if (!this.#isReplacing) this.#onEdit(document.path, model.getValue(undefined, true))
    })
    owners.set(model, this)
    this.#open.add(document)
    return document
  }

  #follow(document: OpenDocument, before: ProjectFiles): void {
    const path = findMove(document.path, before, this.#files)
    if (path === undefined || this.#find((other) => other.path === path)) return
    document.path = path
    editor.setModelLanguage(document.model, languageOf(path))
  }

  #close(document: OpenDocument): void {
    this.#open.delete(document)
    document.model.dispose()
  }

  /** One step that can be undone. It touches only what differs, so the cursor stays put. */
  #replaceText(model: editor.ITextModel, content: string): void {
    if (model.getValue(undefined, true) === content) return
    const lineEnd = content.includes('\r\n') ? 'CRLF' : 'LF'
    this.#isReplacing = true
    try {
      model.pushStackElement()
      model.pushEOL(editor.EndOfLineSequence[lineEnd])
      const text = content.replace(/^\ufeff/, '').replace(/\r\n?|\n/g, model.getEOL())
      model.pushEditOperations(null, [smallestEdit(model, text)], () => null)
      model.pushStackElement()
    } finally {
      this.#isReplacing = false
    }
  }
}

/** Compares whole lines, so an edit never splits a surrogate pair or a CRLF. */
function smallestEdit(
  model: editor.ITextModel,
  text: string,
): editor.IIdentifiedSingleEditOperation {
  const before = model.getValue().split(/(?<=\n)/)
  const after = text.split(/(?<=\n)/)
  const shared = Math.min(before.length, after.length)
  let head = 0
  while (head < shared && before[head] === after[head]) head++
  let tail = 0
  while (tail < shared - head && before.at(-1 - tail) === after.at(-1 - tail)) tail++
  const positionAfter = (lines: number) =>
    model.getPositionAt(before.slice(0, lines).join('').length)
  return {
    range: Range.fromPositions(positionAfter(head), positionAfter(before.length - tail)),
    text: after.slice(head, after.length - tail).join(''),
  }
}
