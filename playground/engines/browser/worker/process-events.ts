import { failureEvents } from '../failure.ts'
import { browser } from '../node/hide-browser.ts'
import { fetch } from '../node/network/fetch.ts'
import process from '../node/process.ts'
import { emit } from './site-port.ts'

/** Ties the `process` object to what happens to this worker. */
export function installProcessEvents(): void {
  Object.assign(globalThis, { fetch })

  self.addEventListener('error', (event) => {
    if (process.emit('uncaughtException', event.error)) event.preventDefault()
  })
  self.addEventListener('unhandledrejection', (event) => {
    if (process.emit('unhandledRejection', event.reason, event.promise)) event.preventDefault()
  })
  self.addEventListener('napi-rs-worker-error', () => {
    emit(
      failureEvents("One of Rolldown's threads crashed, most likely for lack of memory.", 'retry'),
    )
    browser.close()
  })
  process.on('hookscope:output', (text: string) => emit([{ type: 'terminal', text }]))
  process.on('hookscope:exit', (code: number) => {
    emit(failureEvents(`Vite's process ended: process.exit(${code}) was called.`))
    browser.close()
  })
}
