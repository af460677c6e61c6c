import { inject, type InjectionKey, type Ref } from 'vue'
import type { ProjectFiles } from '../../playground/project/types.ts'
import type { SourceLocation } from '../../playground/trace/events.ts'
import type { TimelineFilter } from '../../playground/trace/queries/timeline.ts'
import type { PanelName } from './names.ts'

/** What is open in each panel. The deck holds it, so that one panel can lead to another. */
export interface Selection {
  call?: number
  request?: number
  module?: string
  environment?: string
  hook?: string
}

export interface Deck {
  files: Readonly<Ref<ProjectFiles>>
  selection: Selection
  filter: TimelineFilter
  /** The panel that a link has just led to, until it has brought the selection into view. */
  arrivingAt: Ref<PanelName | undefined>
  has(panel: PanelName): boolean
  jump(panel: PanelName, selection?: Selection): void
  reveal(location: SourceLocation): void
  highlight(location: SourceLocation | null): void
  /** Asks for the whole recording, if the trace on show was cut down. */
  needFullTrace(): void
}

export const DECK: InjectionKey<Deck> = Symbol('deck')

export function useDeck(): Deck {
  const deck = inject(DECK)
  if (!deck) throw new Error('A panel must be placed inside PanelDeck.')
  return deck
}
