// What Rolldown's binding needs is got ready while the engine's scripts are still loading.
import { browser } from '../node/hide-browser.ts'

/** As many as a dev server takes. Further threads start when Rolldown asks for them. */
const EARLY_THREADS = 3

let compiled: Promise<WebAssembly.Module>
let startThread: () => Worker
let earlyThreads: Worker[]

export function prepareBinding(threadUrl: string): void {
  // The host page compiles the module once for all its runs.
  compiled = new Promise((resolve) => {
    self.addEventListener('message', ({ data }) => resolve(data), { once: true })
  })
  startThread = () => new browser.Worker(threadUrl, { type: 'module' })
  earlyThreads = Array.from({ length: EARLY_THREADS }, startThread)
}

export function wasm(): Promise<WebAssembly.Module> {
  return compiled
}

export function takeThread(): Worker {
  return earlyThreads.shift() ?? startThread()
}
