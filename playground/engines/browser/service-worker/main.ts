import { takeOverWhenInstalled } from '../../../offline/take-over.ts'
import { type HostMessage, type PreviewMessage, RUN_PARAMETER } from '../protocol.ts'
import { isHostsDownload, serveEngineFile } from './engine-files.ts'
import { forward } from './forward.ts'
import { bouncePage, PAGE_SCRIPT_PATH, pageScript } from './page-script.ts'
import { adopt, findRun, forgetRun, knownRun } from './routing.ts'
import { enginePath, reply, worker } from './scope.ts'

const RUN_ENDED = 'This run has ended. Press Run in the sandbox to start it again.'

/** Removes the run's id from the end of the query, leaving the rest exactly as it was written. */
function takeRunId(url: URL): string | undefined {
  const found = new RegExp(`[?&]${RUN_PARAMETER}=(\\w+)$`).exec(url.search)
  if (found) url.search = url.search.slice(0, found.index)
  return found?.[1]
}

async function servePreview(event: FetchEvent, url: URL): Promise<Response> {
  const { request, clientId, resultingClientId } = event
  const runId = takeRunId(url)
  // A framed page can ask its own tab which run it belongs to, so there is no need to guess.
  const canAsk = request.destination === 'iframe' && request.method === 'GET'
  const known = canAsk ? knownRun(runId) : undefined
  const run = known ?? (await findRun({ run: runId, client: clientId }, !runId && !canAsk))
  if (!run) {
    return canAsk && !runId ? reply(bouncePage, 'text/html') : reply(RUN_ENDED, 'text/plain', 503)
  }
  if (resultingClientId) adopt(run, resultingClientId)
  return forward(event, url, run)
}

takeOverWhenInstalled(worker)
worker.addEventListener('activate', (event) => event.waitUntil(worker.clients.claim()))

worker.addEventListener('fetch', (event) => {
  const url = new URL(event.request.url)
  if (url.origin !== location.origin) return
  if (isHostsDownload(event.request)) return
  if (url.pathname === PAGE_SCRIPT_PATH) event.respondWith(reply(pageScript, 'text/javascript'))
  else if (url.pathname.startsWith(enginePath)) event.respondWith(serveEngineFile(event))
  else event.respondWith(servePreview(event, url))
})

worker.addEventListener('message', (event) => {
  const message = event.data as PreviewMessage | HostMessage | undefined
  if (message?.type === 'end') return forgetRun(message.run)
  if (message?.type === 'claim') return event.waitUntil(worker.clients.claim())
  // A page's WebSocket: once the port has reached the engine's worker, it no longer passes here.
  if (message?.type !== 'socket' || !(event.source instanceof Client)) return
  event.waitUntil(
    findRun({ client: event.source.id }, false).then((run) =>
      run?.port.postMessage(message, [...event.ports]),
    ),
  )
})
