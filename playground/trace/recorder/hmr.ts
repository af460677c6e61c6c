import type { ViteDevServer } from 'vite'
import type { HmrEvent, WatchEvent } from '../events.ts'
import type { ProblemRecorder } from './problems.ts'
import type { Run } from './run.ts'
import { snapshot } from './snapshot.ts'
import { isObject, replaceMethod } from './values.ts'

const CHANGES = new Map<unknown, WatchEvent['change']>([
  ['add', 'create'],
  ['change', 'update'],
  ['unlink', 'delete'],
])

export function recordHmr(run: Run, problems: ProblemRecorder, { ws }: ViteDevServer): void {
  const record = (direction: HmrEvent['direction'], payload: unknown): void => {
    if (!isObject(payload) || payload.type === 'ping') return
    if (run.admit('hmr')) {
      run.emit({ type: 'hmr', direction, payload: snapshot(payload, run), time: run.now() })
    }
  }

  // A broadcast is recorded once, whether no page is listening or several are.
  let isBroadcasting = false
  replaceMethod(ws, 'send', (send) => {
    return function (...args) {
      const [first, data] = args
      record('to-page', typeof first === 'string' ? { type: 'custom', event: first, data } : first)
      if (isObject(first) && first.type === 'error') problems.reportError(first.err)
      isBroadcasting = true
      try {
        return send.apply(this, args)
      } finally {
        isBroadcasting = false
      }
    }
  })

  ws.on('connection', (socket) => {
    socket.prependListener('message', (data) => record('to-server', parse(data)))
    replaceMethod(socket, 'send', (send) => {
      return function (...args) {
        if (!isBroadcasting) record('to-page', parse(args[0]))
        return send.apply(this, args)
      }
    })
  })
}

export function recordWatcher(
  run: Run,
  problems: ProblemRecorder,
  { watcher }: ViteDevServer,
): void {
  replaceMethod(watcher, 'emit', (emit) => {
    return function (...args) {
      const change = CHANGES.get(args[0])
      if (change && run.admit('hmr')) {
        problems.forget()
        run.emit({ type: 'watch', change, file: run.relative(String(args[1])), time: run.now() })
      }
      // The hook that once asked for the file to be watched is not the cause of this change.
      return run.within(undefined, () => emit.apply(this, args))
    }
  })
}

function parse(message: unknown): unknown {
  try {
    return JSON.parse(String(message))
  } catch {
    return undefined
  }
}
