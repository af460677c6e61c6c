// The site's service worker. It adds the isolation headers where the host cannot, and keeps what a
// reader has used for when there is no connection.
import type { KeepMessage } from '../protocol.ts'
import { takeOverWhenInstalled } from '../take-over.ts'
import { keep } from './keep.ts'
import { respond } from './respond.ts'
import { site, worker } from './scope.ts'
import { removeOldDeployments } from './store.ts'

takeOverWhenInstalled(worker)

worker.addEventListener('activate', (event) => {
  event.waitUntil(Promise.allSettled([worker.clients.claim(), removeOldDeployments()]))
})

worker.addEventListener('fetch', (event) => {
  const { method, url } = event.request
  if (method === 'GET' && url.startsWith(site)) event.respondWith(respond(event))
})

worker.addEventListener('message', (event) => {
  const message = event.data as KeepMessage | undefined
  if (message?.type !== 'keep') return
  event.waitUntil(keep(message.urls).then(() => event.ports[0]?.postMessage('kept')))
})
