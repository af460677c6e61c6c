import type { Exchange, PreviewMessage, ResponseMessage, ResponsePart } from '../protocol.ts'
import { isLastPart } from '../response-stream.ts'

/** Carries any number of requests over the port to a run's worker. */
export function exchangeOver(port: MessagePort): Exchange {
  const receivers = new Map<number, (parts: ResponsePart[]) => void>()
  let lastId = 0
  port.onmessage = ({ data: { id, parts } }: MessageEvent<ResponseMessage>) => {
    receivers.get(id)?.(parts)
    if (parts.some(isLastPart)) receivers.delete(id)
  }
  return (request, receive) => {
    const id = ++lastId
    receivers.set(id, receive)
    port.postMessage({ type: 'request', id, request } satisfies PreviewMessage)
    return () => port.postMessage({ type: 'cancel', id } satisfies PreviewMessage)
  }
}
