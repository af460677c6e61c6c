import type { SpawnOptions } from '@webcontainer/api'
import type { Container } from './api.ts'
import { TIMED_OUT, within } from './waiting.ts'

/** Output can trail the exit, and the stream is not promised to close. */
const QUIET_AFTER_EXIT = 150
const MAX_QUIET_WAITS = 20
const TAIL_LINES = 15
const TAIL_CHARACTERS = 4000
/** Wide, so that no tool shortens its lines to fit. */
const TERMINAL = { cols: 200, rows: 50 }

export interface Command extends Pick<SpawnOptions, 'cwd' | 'env'> {
  program: string
  args: string[]
}

export interface RunningProcess {
  /** The exit code, once the last output has been delivered. */
  finished: Promise<number>
  /** False if the process is still alive after that many milliseconds. */
  kill(patience: number): Promise<boolean>
}

export async function startProcess(
  container: Container,
  { program, args, cwd, env }: Command,
  onOutput: (chunk: string) => void,
): Promise<RunningProcess> {
  const child = await container.spawn(program, args, { cwd, env, terminal: TERMINAL })
  let chunkCount = 0
  let hasExited = false
  const sink = new WritableStream<string>({
    write(chunk) {
      chunkCount++
      onOutput(chunk)
    },
  })
  const drained = child.output.pipeTo(sink).catch(() => {})
  // `exit` rejects when the container goes away under the process.
  const exit = child.exit.catch(() => -1).finally(() => (hasExited = true))

  async function finish(): Promise<number> {
    const code = await exit
    for (let waits = 0; waits < MAX_QUIET_WAITS; waits++) {
      const countBefore = chunkCount
      const isOpen = (await within(QUIET_AFTER_EXIT, drained)) === TIMED_OUT
      if (!isOpen || chunkCount === countBefore) break
    }
    return code
  }

  return {
    finished: finish(),
    async kill(patience) {
      if (hasExited) return true
      child.kill()
      return (await within(patience, exit)) !== TIMED_OUT
    },
  }
}

/** Keeps the end of a process's output, which is where it says why it failed. */
export class OutputTail {
  #text = ''

  add(text: string): void {
    this.#text = (this.#text + text).slice(-TAIL_CHARACTERS)
  }

  toString(): string {
    const lines = this.#text.split(/[\r\n]+/).filter((line) => line.trim() !== '')
    return lines.slice(-TAIL_LINES).join('\n')
  }
}
