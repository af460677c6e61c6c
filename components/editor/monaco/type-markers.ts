import { isScript } from '../language.ts'
import { askTypes } from '../types/client.ts'
import type { Span } from '../types/protocol.ts'
import { editor, MarkerSeverity, Range, type IDisposable } from './api.ts'
import { locate } from './documents.ts'

/** Lets a run that starts with the editor have the network and the processor first. */
const FIRST_CHECK_DELAY_MS = 4000
const TYPING_PAUSE_MS = 500

export interface TypeWatcher extends IDisposable {
  /** The project changed, or another file is showing. */
  refresh(): void
}

export function toRange(model: editor.ITextModel, { start, end }: Span): Range {
  return Range.fromPositions(model.getPositionAt(start), model.getPositionAt(end))
}

/** Keeps the type errors of the file that an editor shows up to date. */
export function watchTypes(instance: editor.ICodeEditor): TypeWatcher {
  const firstCheckAt = performance.now() + FIRST_CHECK_DELAY_MS
  let timer: ReturnType<typeof setTimeout> | undefined
  return {
    refresh() {
      clearTimeout(timer)
      const delay = Math.max(TYPING_PAUSE_MS, firstCheckAt - performance.now())
      timer = setTimeout(() => void markTypeErrors(instance.getModel()), delay)
    },
    dispose: () => clearTimeout(timer),
  }
}

async function markTypeErrors(model: editor.ITextModel | null): Promise<void> {
  const place = model && locate(model)
  if (!place) return
  const version = model.getVersionId()
  const found = isScript(place.path) ? await askTypes(place.files, 'diagnostics', place.path) : []
  if (model.isDisposed() || model.getVersionId() !== version) return
  const markers = (found ?? []).map((diagnostic) => ({
    ...toRange(model, diagnostic),
    message: diagnostic.message,
    code: String(diagnostic.code),
    source: 'ts',
    severity: MarkerSeverity.Error,
  }))
  editor.setModelMarkers(model, 'types', markers)
}
