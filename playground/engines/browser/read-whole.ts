export type Bytes = Uint8Array<ArrayBuffer>
type OnProgress = (count: number) => void

async function readInPlace(
  reader: ReadableStreamBYOBReader,
  room: Bytes,
  advance: OnProgress,
): Promise<Bytes> {
  let { buffer } = room
  let length = 0
  while (length < buffer.byteLength) {
    const { value, done } = await reader.read(new Uint8Array(buffer, length))
    // Each read takes the buffer and hands it back as a new object.
    buffer = value!.buffer
    if (done) break
    length += value.length
    advance(value.length)
  }
  return new Uint8Array(buffer, 0, length)
}

async function readByCopying(
  reader: ReadableStreamDefaultReader<Uint8Array>,
  room: Bytes,
  advance: OnProgress,
): Promise<Bytes> {
  let length = 0
  while (length < room.length) {
    const { value, done } = await reader.read()
    if (done) break
    const part = value.subarray(0, room.length - length)
    room.set(part, length)
    length += part.length
    advance(part.length)
  }
  return room.subarray(0, length)
}

/** Reads a stream into one buffer. It stops one byte past `size`, so that a surplus shows. */
export function readWhole(
  stream: ReadableStream<Uint8Array>,
  size: number,
  advance: OnProgress,
): Promise<Bytes> {
  const room = new Uint8Array(size + 1)
  try {
    return readInPlace(stream.getReader({ mode: 'byob' }), room, advance)
  } catch {
    // Not every browser's responses are byte streams.
    return readByCopying(stream.getReader(), room, advance)
  }
}
