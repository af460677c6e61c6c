import library from 'readable-stream/lib/stream.js'
import promises from 'readable-stream/lib/stream/promises.js'
import type * as NodeStream from 'node:stream'

const Stream = library as typeof NodeStream.Stream & typeof NodeStream

export const { Readable, Writable, Duplex, Transform, PassThrough } = Stream

// The package leaves out the bridges to web streams.
Object.assign(Readable, {
  fromWeb: (stream: ReadableStream) => Readable.from(stream, { objectMode: false }),
  toWeb(stream: NodeStream.Readable): ReadableStream {
    const chunks = stream[Symbol.asyncIterator]()
    return new ReadableStream({
      async pull(output) {
        const { done, value } = await chunks.next()
        if (done) output.close()
        else output.enqueue(value)
      },
      cancel: () => void stream.destroy(),
    })
  },
})

const collect = (stream: AsyncIterable<string | Uint8Array>): Promise<Buffer> =>
  Readable.from(stream)
    .toArray()
    .then((chunks: string[]) => Buffer.concat(chunks.map((chunk) => Buffer.from(chunk))))

export const consumers = {
  buffer: collect,
  blob: (stream: NodeStream.Readable): Promise<Blob> =>
    collect(stream).then((bytes) => new Blob([new Uint8Array(bytes)])),
  text: (stream: NodeStream.Readable): Promise<string> => collect(stream).then(String),
  json: (stream: NodeStream.Readable): Promise<unknown> => consumers.text(stream).then(JSON.parse),
  arrayBuffer: (stream: NodeStream.Readable): Promise<ArrayBuffer> =>
    collect(stream).then((bytes) => new Uint8Array(bytes).buffer),
}

export { promises }
export default Stream
