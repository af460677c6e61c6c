import type { EngineEvent } from '../../engine.ts'
import { EventText } from '../event-text.ts'
import type { WorkerMessage } from '../protocol.ts'

const text = new EventText()
let host: MessagePort

export function connectHost(port: MessagePort): void {
  host = port
}

export function tellHost(message: WorkerMessage): void {
  host.postMessage(message)
}

export function emit(events: EngineEvent[]): void {
  const outcome = events.findLast(({ type }) => type === 'ready' || type === 'failed')?.type
  tellHost({ type: 'events', json: text.write(events), outcome })
}
