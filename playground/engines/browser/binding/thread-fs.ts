// Rolldown's threads have no disk of their own: each call goes to the engine's worker and blocks
// until it is answered. The binding's own version of this cannot return more than 10 kB, which a
// folder of a hundred files exceeds.

export const WAITING = 0
export const ANSWERED = 1
export const HEADER_BYTES = 8

export interface FsCall {
  /** The state, the answer's length, then the answer as JSON. */
  memory: SharedArrayBuffer
  method: string
  args: unknown[]
}

export type FsAnswer =
  | { value?: unknown }
  | { stats: Record<string, string> }
  | { entries: [name: string, mode: number][] }
  | { error: { message: string; code?: string } }

export const FILE_TYPES = { isFile: 0o100000, isDirectory: 0o040000, isSymbolicLink: 0o120000 }

function withTypeChecks(fields: object, mode: number): object {
  const is = (type: number) => (): boolean => (mode & 0o170000) === type
  const never = (): boolean => false
  return {
    ...fields,
    isFile: is(FILE_TYPES.isFile),
    isDirectory: is(FILE_TYPES.isDirectory),
    isSymbolicLink: is(FILE_TYPES.isSymbolicLink),
    isBlockDevice: never,
    isCharacterDevice: never,
    isFIFO: never,
    isSocket: never,
  }
}

function revive(answer: FsAnswer): unknown {
  if ('error' in answer) throw Object.assign(new Error(answer.error.message), answer.error)
  if ('entries' in answer)
    return answer.entries.map(([name, mode]) => withTypeChecks({ name }, mode))
  if (!('stats' in answer)) return answer.value
  const fields = Object.entries(answer.stats).map(([name, value]) => [name, BigInt(value)])
  return withTypeChecks(Object.fromEntries(fields), Number(answer.stats.mode))
}

/** A thread opens `/` as it loads, and then uses only its path. It need not wait for that. */
function answersAtLoad(): Map<string, unknown> {
  return new Map<string, unknown>([
    ['realpathSync', '/'],
    ['openSync', -1],
    ['fstatSync', withTypeChecks({}, FILE_TYPES.isDirectory)],
  ])
}

export function createThreadFs(): object {
  const decoder = new TextDecoder()
  const unasked = answersAtLoad()
  let memory = new SharedArrayBuffer(16_384)

  function call(method: string, args: unknown[]): unknown {
    const known = unasked.get(method)
    if (unasked.delete(method)) return known
    const header = new Int32Array(memory, 0, 2)
    Atomics.store(header, 0, WAITING)
    self.postMessage({ fsCall: { memory, method, args } satisfies FsCall })
    while (Atomics.load(header, 0) === WAITING) Atomics.wait(header, 0, WAITING)
    const length = header[1]
    if (HEADER_BYTES + length > memory.byteLength) {
      // Only a listing is this long, and listing again changes nothing.
      memory = new SharedArrayBuffer(2 * (HEADER_BYTES + length))
      return call(method, args)
    }
    return revive(JSON.parse(decoder.decode(new Uint8Array(memory, HEADER_BYTES, length).slice())))
  }

  return new Proxy(
    {},
    {
      get:
        (_target, method: string) =>
        (...args: unknown[]) =>
          call(method, args),
    },
  )
}
