import { claimHostElement } from './host-element.ts'
import {
  type EventsMessage,
  OTHER_DEPLOYMENT,
  PROTOCOL_VERSION,
  type SiteMessage,
} from './protocol.ts'

/** A frame that failed to load fires `load` too; only the real page answers. */
const ANSWER_TIMEOUT_MS = 5_000
const LOAD_TIMEOUT_MS = 30_000

export interface HostFrame {
  send(message: SiteMessage, transfer?: Transferable[]): void
  close(): void
}

/** Loads the hidden page on the sandbox origin that owns the engine's workers. */
export function openHostFrame(
  sandboxUrl: URL,
  onEvents: (message: EventsMessage) => void,
): Promise<HostFrame> {
  const frame = claimHostElement(sandboxUrl)
  const { port1: port, port2: hostPort } = new MessageChannel()
  const close = (): void => {
    port.close()
    frame.remove()
  }

  return new Promise((resolve, reject) => {
    const giveUp = (): void => {
      close()
      reject(
        new Error(
          `The engine could not be loaded from ${sandboxUrl.href}. Check the connection, and that this address is served.`,
        ),
      )
    }
    let timer = setTimeout(giveUp, LOAD_TIMEOUT_MS)
    const greet = (): void => {
      clearTimeout(timer)
      timer = setTimeout(giveUp, ANSWER_TIMEOUT_MS)
      frame.contentWindow?.postMessage('hookscope:connect', sandboxUrl.origin, [hostPort])
    }
    if ('loaded' in frame.dataset) greet()
    else frame.addEventListener('load', greet, { once: true })
    port.onmessage = ({ data: version }) => {
      clearTimeout(timer)
      if (version !== PROTOCOL_VERSION) {
        close()
        return reject(new Error(OTHER_DEPLOYMENT))
      }
      port.onmessage = ({ data }: MessageEvent<EventsMessage>) => onEvents(data)
      resolve({ send: (message, transfer = []) => port.postMessage(message, transfer), close })
    }
  })
}
