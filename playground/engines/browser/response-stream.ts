import type { HeaderList, ResponsePart } from './protocol.ts'

const BODILESS_STATUSES = new Set([204, 205, 304])

export interface ReceivedResponse {
  status: number
  statusText: string
  headers: HeaderList
  body: ReadableStream<Uint8Array> | null
  finished: Promise<void>
}

/** Reads the parts that a server sends. Cancelling the body tells the server that the client left. */
export function receiveResponse(port: MessagePort, method: string): Promise<ReceivedResponse> {
  return new Promise((resolve, reject) => {
    let output: ReadableStreamDefaultController<Uint8Array>
    let markFinished: () => void
    const finished = new Promise<void>((done) => (markFinished = done))
    const finish = (): void => {
      port.onmessage = null
      port.close()
      markFinished()
    }
    const stream = new ReadableStream<Uint8Array>({
      start: (controller) => void (output = controller),
      cancel() {
        port.postMessage('cancel')
        finish()
      },
    })
    port.onmessage = ({ data: part }: MessageEvent<ResponsePart>) => {
      if (part.type === 'head') {
        const { status, statusText, headers } = part
        const body = method === 'HEAD' || BODILESS_STATUSES.has(status) ? null : stream
        resolve({ status, statusText, headers, body, finished })
      } else if (part.type === 'data') {
        output.enqueue(part.bytes)
      } else if (part.type === 'end') {
        output.close()
        finish()
      } else {
        const error = new TypeError('fetch failed: the server closed the connection')
        output.error(error)
        reject(error)
        finish()
      }
    }
  })
}
