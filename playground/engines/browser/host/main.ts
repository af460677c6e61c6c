// The hidden page on the sandbox origin. Each run gets a worker of its own, which is what keeps
// files, environment variables, timers and caches from reaching the next one.
import type { EngineEvent } from '../../engine.ts'
import { failureEvents } from '../failure.ts'
import {
  type EventsMessage,
  type Location,
  OTHER_DEPLOYMENT,
  PROTOCOL_VERSION,
  type RoutingMessage,
  type SiteMessage,
  type StartCommand,
} from '../protocol.ts'
import { type EngineWorker, spawnWorker } from './engine-worker.ts'
import { onDownloadProgress } from './install.ts'
import { announceEnd } from './service-worker.ts'

/** Leaves the processor to the preview before the next worker boots. */
const SPARE_DELAY_MS = 700

interface Run {
  id: string
  worker: EngineWorker
}

let site: MessagePort | undefined
let live: Run | undefined
let spare: EngineWorker | undefined
let spareTimer: ReturnType<typeof setTimeout> | undefined

/** Kept here because the service worker forgets it whenever the browser stops it. */
const runOfClient = new Map<string, string>()

function tell(run: string | undefined, events: EngineEvent[]): void {
  if (run) site?.postMessage({ run, json: JSON.stringify(events) } satisfies EventsMessage)
}

function warm(): void {
  if (spare) return
  const worker = (spare = spawnWorker())
  worker.onBooted = () => spare === worker && worker.send({ type: 'rehearse' })
  worker.onFailure = () => (spare = undefined)
}

function stop(): void {
  clearTimeout(spareTimer)
  live?.worker.terminate()
  if (live) announceEnd(live.id)
  live = undefined
  document.documentElement.dataset.run = ''
}

function start(command: StartCommand, sitePort: MessagePort): void {
  stop()
  const worker = spare ?? spawnWorker()
  spare = undefined
  live = { id: command.run, worker }
  document.documentElement.dataset.run = command.run

  worker.onStage = (event) => tell(command.run, [event])
  worker.onFailure = (message) => {
    stop()
    tell(command.run, failureEvents(message, 'retry'))
  }
  worker.onSettled = (outcome) => {
    // After a build or a failure, the very next edit needs a new worker.
    const isOver = outcome === 'failed' || command.project.mode === 'build'
    if (isOver) spareTimer = setTimeout(warm, SPARE_DELAY_MS)
  }
  worker.send(command, [sitePort])
}

function obey({ data: message, ports: [port] }: MessageEvent<SiteMessage>): void {
  if (message.type === 'start' && port) start(message, port)
  // A site of protocol 1 checks no version, and sends no port.
  else if (message.type === 'start') tell(message.run, failureEvents(OTHER_DEPLOYMENT))
  else if (message.type === 'stop') stop()
  else if (!live) warm()
}

function route({ data: message, ports: [reply] }: MessageEvent<RoutingMessage>): void {
  if (message.type === 'adopt') return void runOfClient.set(message.client, message.run)
  const wanted = message.run ?? runOfClient.get(message.client ?? '')
  const isOwnClient = runOfClient.has(message.client ?? '')
  const match = live && wanted === live.id ? 'yes' : isOwnClient ? 'ended' : 'no'
  const { port1, port2 } = new MessageChannel()
  live?.worker.send({ type: 'connect' }, [port1])
  reply.postMessage({ run: live?.id, match } satisfies Location, [port2])
}

onDownloadProgress((event) => tell(live?.id, [event]))

addEventListener('message', (event) => {
  if (site || event.source !== parent || event.data !== 'hookscope:connect') return
  site = event.ports[0]
  site.onmessage = obey
  site.postMessage(PROTOCOL_VERSION)
})

try {
  navigator.serviceWorker.onmessage = route
} catch {
  // Blocked storage makes this throw. Registering fails for the same reason, and reports it.
}

warm()
