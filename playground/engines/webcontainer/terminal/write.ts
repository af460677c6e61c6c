import { writeSync } from 'node:fs'

const STDOUT = 1
const pause = new Int32Array(new SharedArrayBuffer(4))
// Taken now, because a plugin may replace it.
const writeToStream = process.stdout.write.bind(process.stdout)

/**
 * Returns only once the ASCII text has left the process. `process.stdout` may queue it for the
 * event loop, which never turns again if the next hook loops.
 */
export function writeNow(text: string): void {
  let rest = text
  while (rest !== '') {
    try {
      rest = rest.slice(writeSync(STDOUT, rest))
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException
      // No one is listening any more.
      if (code === 'EPIPE') process.exit(1)
      // The runtime has no file behind its terminal.
      if (code !== 'EAGAIN') return void writeToStream(rest)
      Atomics.wait(pause, 0, 0, 1)
    }
  }
}
