import { Server } from '../node/network/http.ts'
import { listeningServers } from '../node/network/server.ts'
import { connectWebSocket } from '../node/network/web-socket.ts'
import type { PreviewMessage, ResponsePart, SocketMessage } from '../protocol.ts'

let previewPort = 0

/** Names the server that the preview talks to. */
export function pointPreviewAt(port: number): void {
  previewPort = port
}

export function servePreview(serviceWorker: MessagePort): void {
  serviceWorker.onmessage = ({ data: message, ports: [client] }: MessageEvent<PreviewMessage>) => {
    const server = listeningServers.get(previewPort)
    if (!(server instanceof Server)) {
      const refusal: ResponsePart | SocketMessage =
        message.type === 'request' ? { type: 'abort' } : { type: 'close', code: 1006 }
      client.postMessage(refusal)
    } else if (message.type === 'request') {
      server.respond(message.request, client)
    } else {
      connectWebSocket(server, message, client)
    }
  }
}
