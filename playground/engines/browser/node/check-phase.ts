// Node runs its immediates in a row, with microtasks between them. A browser does the same for the
// listeners of one event, so one message can run several immediates.

/** More than this wait for another message, so that a chain of immediates starves nothing. */
const PER_MESSAGE = 8

const waiting = new Map<object, () => void>()
// A message is the one way to get a new task with no minimum delay.
const wakeUp = new MessageChannel()
let isAwake = false

function wakeUpIfNeeded(): void {
  if (isAwake || waiting.size === 0) return
  isAwake = true
  wakeUp.port2.postMessage(null)
}

function runNext(): void {
  const [next] = waiting
  if (!next) return
  waiting.delete(next[0])
  next[1]()
}

for (let count = 0; count < PER_MESSAGE; count++) {
  wakeUp.port1.addEventListener('message', () => runNext())
}
wakeUp.port1.onmessage = () => {
  isAwake = false
  wakeUpIfNeeded()
}

export function addImmediate(handle: object, task: () => void): void {
  waiting.set(handle, task)
  wakeUpIfNeeded()
}

export function removeImmediate(handle: object): void {
  waiting.delete(handle)
}
