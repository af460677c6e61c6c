// The `events` package, because old-style subclasses call `EventEmitter` without `new`.
import library from 'events/events.js'

export const EventEmitter = library
export const { once } = library

function on(
  emitter: InstanceType<typeof library>,
  name: string,
  options?: { signal?: AbortSignal },
): AsyncIterator<unknown[]> {
  let listener: (...args: unknown[]) => void
  const occurrences = new ReadableStream<unknown[]>({
    start(output) {
      emitter.on(name, (listener = (...args) => output.enqueue(args)))
      emitter.once('error', (error) => output.error(error))
      options?.signal?.addEventListener('abort', () => output.error(options.signal?.reason))
    },
    cancel: () => void emitter.off(name, listener),
  })
  return occurrences.values()
}

export default Object.assign(library, {
  on,
  getEventListeners: (emitter: InstanceType<typeof library>, name: string) =>
    emitter.listeners(name),
  setMaxListeners(): void {},
})
