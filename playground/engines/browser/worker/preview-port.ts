import { CookieJar } from '../node/network/cookies.ts'
import { Server } from '../node/network/http.ts'
import { listeningServers } from '../node/network/server.ts'
import { connectWebSocket } from '../node/network/web-socket.ts'
import type { PreviewMessage, ResponsePart, ServerRequest, SocketMessage } from '../protocol.ts'

const cookies = new CookieJar()
let previewPort = 0

/** Names the server that the preview talks to. */
export function pointPreviewAt(port: number): void {
  previewPort = port
}

function respondWithCookies(server: Server, request: ServerRequest, client: MessagePort): void {
  const cookie = cookies.headerFor(request.url)
  if (cookie) request.headers.push(['cookie', cookie])
  server.respond(request, client, (headers) => {
    for (const [name, value] of headers)
      if (name === 'set-cookie') cookies.store(value, request.url)
  })
}

export function servePreview(serviceWorker: MessagePort): void {
  serviceWorker.onmessage = ({ data: message, ports: [client] }: MessageEvent<PreviewMessage>) => {
    const server = listeningServers.get(previewPort)
    if (!(server instanceof Server)) {
      const refusal: ResponsePart | SocketMessage =
        message.type === 'request' ? { type: 'abort' } : { type: 'close', code: 1006 }
      client.postMessage(refusal)
    } else if (message.type === 'request') {
      respondWithCookies(server, message.request, client)
    } else {
      connectWebSocket(server, message, client)
    }
  }
}
