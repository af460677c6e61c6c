import type { Mode, ProjectFiles } from '../playground/project/types.ts'
import type { TraceEvent } from '../playground/trace/events.ts'

/** An example as the site build hands it to a page. */
export interface EmbeddedExample {
  name: string
  title: string
  mode: Mode
  files: ProjectFiles
  /** Shiki's HTML for each text file, in both themes. */
  highlighted: Record<string, string>
  /** The recording of `mode`, cut down to what the page shows before anyone interacts. */
  recording: TraceEvent[]
  /** The whole recording, or nothing when the example has none in that mode. */
  loadRecording(mode: Mode): Promise<TraceEvent[] | undefined>
}

export interface ExampleEntry {
  name: string
  title: string
  load(): Promise<EmbeddedExample>
}
