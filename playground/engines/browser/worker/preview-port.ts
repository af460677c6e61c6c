import { CookieJar } from '../node/network/cookies.ts'
import { Server } from '../node/network/http.ts'
import { listeningServers } from '../node/network/server.ts'
import { connectWebSocket } from '../node/network/web-socket.ts'
import type {
  Exchange,
  PreviewMessage,
  ResponseMessage,
  ServerRequest,
  SocketMessage,
} from '../protocol.ts'
import { isLastPart } from '../response-stream.ts'

const cookies = new CookieJar()
let previewPort = 0

/** Names the server that the preview talks to. */
export function pointPreviewAt(port: number): void {
  previewPort = port
}

function previewServer(): Server | undefined {
  const server = listeningServers.get(previewPort)
  return server instanceof Server ? server : undefined
}

const refuse: Exchange = (_, receive) => {
  queueMicrotask(() => receive([{ type: 'abort' }]))
  return () => {}
}

const exchangeWithCookies: Exchange = (request, receive) => {
  const cookie = cookies.headerFor(request.url)
  if (cookie) request.headers.push(['cookie', cookie])
  return (previewServer()?.exchange ?? refuse)(request, (parts) => {
    const headers = parts.flatMap((part) => (part.type === 'head' ? part.headers : []))
    for (const [name, value] of headers) {
      if (name === 'set-cookie') cookies.store(value, request.url)
    }
    receive(parts)
  })
}

export function servePreview(serviceWorker: MessagePort): void {
  const cancels = new Map<number, () => void>()

  function respond(id: number, request: ServerRequest): void {
    const cancel = exchangeWithCookies(request, (parts) => {
      if (parts.some(isLastPart)) cancels.delete(id)
      const buffers = parts.flatMap((part) => (part.type === 'data' ? [part.bytes.buffer] : []))
      serviceWorker.postMessage({ id, parts } satisfies ResponseMessage, buffers as ArrayBuffer[])
    })
    cancels.set(id, cancel)
  }

  serviceWorker.onmessage = ({ data: message, ports: [client] }: MessageEvent<PreviewMessage>) => {
    if (message.type === 'request') return respond(message.id, message.request)
    if (message.type === 'cancel') return cancels.get(message.id)?.()
    const server = previewServer()
    if (server) connectWebSocket(server, message, client)
    else client.postMessage({ type: 'close', code: 1006 } satisfies SocketMessage)
  }
}
