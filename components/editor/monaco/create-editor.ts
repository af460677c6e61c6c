import { editor } from './api.ts'

/** Where the text starts, as in the static view that the editor replaces. */
const TEXT_INSET = 48
const LINE_NUMBER_DIGITS = 4

/** Not in Monaco's public types. Without it, colours only come later. */
interface Tokenizing {
  tokenization?: { tokenizeIfCheap?(line: number): void }
}

/** Monaco would draw an edit in stale colours, and again when idle, which is during the run. */
function colourVisibleLines(instance: editor.ICodeEditor): void {
  const model = instance.getModel() as Tokenizing | null
  for (const { startLineNumber, endLineNumber } of instance.getVisibleRanges()) {
    for (let line = startLineNumber; line <= endLineNumber; line++) {
      model?.tokenization?.tokenizeIfCheap?.(line)
    }
  }
}

/** Makes an editor with the static code view's metrics. */
export function createEditor(host: HTMLElement): editor.IStandaloneCodeEditor {
  const style = getComputedStyle(host)
  const pixels = (name: string): number => parseFloat(style.getPropertyValue(name))

  // Outside the page's content, hovers are neither clipped by a pane nor styled as prose.
  const widgets = document.body.appendChild(document.createElement('div'))
  widgets.className = 'monaco-editor hs-editor-widgets'

  const instance = editor.create(host, {
    model: null,
    automaticLayout: true,
    fontFamily: style.getPropertyValue('--vp-font-family-mono'),
    fontSize: pixels('--hs-code-size'),
    lineHeight: pixels('--hs-code-line'),
    padding: { top: 12, bottom: 12 },
    lineNumbersMinChars: LINE_NUMBER_DIGITS,
    renderFinalNewline: 'on',
    folding: false,
    minimap: { enabled: false },
    guides: { indentation: false },
    overviewRulerLanes: 0,
    overviewRulerBorder: false,
    scrollBeyondLastLine: false,
    renderLineHighlightOnlyWhenFocus: true,
    scrollbar: {
      alwaysConsumeMouseWheel: false,
      verticalScrollbarSize: 10,
      horizontalScrollbarSize: 10,
    },
    fixedOverflowWidgets: true,
    overflowWidgetsDomNode: widgets,
    wordBasedSuggestions: 'off',
    acceptSuggestionOnEnter: 'smart',
    quickSuggestions: { other: 'on', strings: 'on', comments: 'off' },
    // The site's shortcuts, such as `/` for search, stand back only for a real text area.
    editContext: false,
  })

  const alignText = (): void => {
    const { maxDigitWidth } = instance.getOption(editor.EditorOption.fontInfo)
    const numbersWidth = Math.round(maxDigitWidth * LINE_NUMBER_DIGITS)
    instance.updateOptions({ lineDecorationsWidth: TEXT_INSET - numbersWidth })
  }
  alignText()
  void document.fonts.ready.then(() => {
    editor.remeasureFonts()
    if (widgets.isConnected) alignText()
  })
  instance.onDidChangeModelContent(() => colourVisibleLines(instance))
  instance.onDidDispose(() => widgets.remove())
  return instance
}
