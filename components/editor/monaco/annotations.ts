import type { Problem, SourceLocation } from '../../../playground/trace/events.ts'
import { editor, MarkerSeverity, Range } from './api.ts'

/** From the location to the end of its line; the line's text when there is no column. */
export function rangeAt(model: editor.ITextModel, { line = 1, column }: SourceLocation): Range {
  const { lineNumber } = model.validatePosition({ lineNumber: line, column: 1 })
  const start = column ?? model.getLineFirstNonWhitespaceColumn(lineNumber)
  return model.validateRange(
    new Range(lineNumber, start, lineNumber, model.getLineMaxColumn(lineNumber)),
  )
}

export function markProblems(model: editor.ITextModel, path: string, problems: Problem[]): void {
  const markers = problems.flatMap(({ location, message, severity, plugin }) => {
    if (location?.file !== path || !location.line || location.line > model.getLineCount()) return []
    return {
      ...rangeAt(model, location),
      message,
      source: plugin ?? 'Vite',
      severity: severity === 'error' ? MarkerSeverity.Error : MarkerSeverity.Warning,
    }
  })
  editor.setModelMarkers(model, 'run', markers)
}

export function runningHookDecoration(range: Range): editor.IModelDeltaDecoration {
  return {
    range,
    options: {
      isWholeLine: true,
      stickiness: editor.TrackedRangeStickiness.NeverGrowsWhenTypingAtEdges,
      className: 'hs-running-hook',
      marginClassName: 'hs-running-hook-margin',
    },
  }
}
