import type { Exchange, HeaderList, ResponsePart, ServerRequest } from './protocol.ts'

const BODILESS_STATUSES = new Set([204, 205, 304])

export interface ReceivedResponse {
  status: number
  statusText: string
  headers: HeaderList
  body: ReadableStream<Uint8Array> | null
  finished: Promise<void>
}

export function isLastPart({ type }: ResponsePart): boolean {
  return type === 'end' || type === 'abort'
}

/** Reads the parts that a server sends. Cancelling the body tells the server that the client left. */
export function receiveResponse(
  exchange: Exchange,
  request: ServerRequest,
): Promise<ReceivedResponse> {
  return new Promise((resolve, reject) => {
    let output: ReadableStreamDefaultController<Uint8Array>
    let isOver = false
    let markFinished: () => void
    const finished = new Promise<void>((done) => (markFinished = done))
    const finish = (): void => {
      isOver = true
      markFinished()
    }
    const stream = new ReadableStream<Uint8Array>({
      start: (controller) => void (output = controller),
      cancel() {
        finish()
        leave()
      },
    })
    const receive = (part: ResponsePart): void => {
      if (isOver) return
      if (isLastPart(part)) finish()
      if (part.type === 'head') {
        const { status, statusText, headers } = part
        const body = request.method === 'HEAD' || BODILESS_STATUSES.has(status) ? null : stream
        resolve({ status, statusText, headers, body, finished })
      } else if (part.type === 'data') {
        output.enqueue(part.bytes)
      } else if (part.type === 'end') {
        output.close()
      } else {
        const error = new TypeError('fetch failed: the server closed the connection')
        output.error(error)
        reject(error)
      }
    }
    const leave = exchange(request, (parts) => parts.forEach(receive))
  })
}
