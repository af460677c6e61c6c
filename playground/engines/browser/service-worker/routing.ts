// One service worker serves every tab and is stopped whenever it is idle. So all of this is a
// cache: the host pages know which run a client belongs to, and are asked again when it is lost.
import type { Location, RoutingMessage } from '../protocol.ts'
import { isHostPage, worker } from './scope.ts'

/** A frozen tab never answers. */
const ANSWER_TIMEOUT_MS = 10_000

export interface Run {
  id: string
  host: Client
  /** Leads to the worker that runs Vite. */
  port: MessagePort
}

interface Wanted {
  run?: string
  client?: string
}

interface Answer {
  match: Location['match']
  run?: Run
}

const runOfClient = new Map<string, Run>()

function ask(host: Client, wanted: Wanted): Promise<Answer> {
  const { port1, port2 } = new MessageChannel()
  host.postMessage({ type: 'locate', ...wanted } satisfies RoutingMessage, [port2])
  return new Promise((resolve) => {
    const timer = setTimeout(resolve, ANSWER_TIMEOUT_MS, { match: 'no' })
    port1.onmessage = ({ data, ports }: MessageEvent<Location>) => {
      clearTimeout(timer)
      port1.close()
      resolve({
        match: data.match,
        run: data.run ? { id: data.run, host, port: ports[0] } : undefined,
      })
    }
  })
}

async function askHosts(wanted: Wanted, acceptOnlyRun: boolean): Promise<Run | undefined> {
  const windows = await worker.clients.matchAll({ includeUncontrolled: true })
  const hosts = windows.filter(({ url }) => isHostPage(url))
  const answers = hosts.map((host) => ask(host, wanted))
  return new Promise((resolve) => {
    for (const answer of answers) {
      void answer.then(({ match, run }) => {
        if (match !== 'no') resolve(match === 'yes' ? run : undefined)
      })
    }
    void Promise.all(answers).then((all) => {
      const runs = all.flatMap(({ run }) => run ?? [])
      resolve(acceptOnlyRun && runs.length === 1 ? runs[0] : undefined)
    })
  })
}

/**
 * `acceptOnlyRun` is for clients that no one saw being created, such as a worker made from a
 * blob: when a single run is live, they can only be its own.
 */
export async function findRun(wanted: Wanted, acceptOnlyRun: boolean): Promise<Run | undefined> {
  if (wanted.run) return askHosts({ run: wanted.run }, false)
  const known = runOfClient.get(wanted.client ?? '')
  if (known) return known
  const run = await askHosts(wanted, acceptOnlyRun)
  if (run && wanted.client) runOfClient.set(wanted.client, run)
  return run
}

/** A run that has served a page before, which spares a reload the question to every tab. */
export function knownRun(id: string | undefined): Run | undefined {
  return [...runOfClient.values()].findLast((run) => run.id === id)
}

export function forgetRun(id: string): void {
  for (const [client, run] of runOfClient) if (run.id === id) runOfClient.delete(client)
}

export function adopt(run: Run, client: string): void {
  runOfClient.set(client, run)
  run.host.postMessage({ type: 'adopt', run: run.id, client } satisfies RoutingMessage)
}
