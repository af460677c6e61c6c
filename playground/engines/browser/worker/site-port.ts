import type { EngineEvent } from '../../engine.ts'
import { EventText } from '../event-text.ts'
import type { WorkerMessage } from '../protocol.ts'

const text = new EventText()
let ports: { site: MessagePort; host: MessagePort } | undefined

export function connectSite(site: MessagePort, host: MessagePort): void {
  ports = { site, host }
}

export function emit(events: EngineEvent[]): void {
  ports?.site.postMessage(text.write(events))
  for (const { type: outcome } of events) {
    if (outcome !== 'ready' && outcome !== 'failed') continue
    ports?.host.postMessage({ type: 'settled', outcome } satisfies WorkerMessage)
  }
}
