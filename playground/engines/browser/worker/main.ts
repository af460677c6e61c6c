// The worker that runs one project once. It stands in for a Node process.
// Imported first: must run before any library loads.
import '../node/globals.ts'
import { prepareBinding } from '../binding/prepared.ts'
import { installLoader } from '../loader/install.ts'
import { hideBrowserGlobals } from '../node/hide-browser.ts'
import type { BootMessage, WorkerCommand } from '../protocol.ts'
import { setEngineFolder } from './assets.ts'
import { connectHost, tellHost } from './host-port.ts'
import { offerPackages } from './package-store.ts'
import { servePreview } from './preview-port.ts'
import { installProcessEvents } from './process-events.ts'

async function boot({ data, ports: [host] }: MessageEvent<BootMessage>): Promise<void> {
  connectHost(host)
  try {
    prepareBinding(data.threadUrl)
    setEngineFolder(data.sandboxUrl)
    installLoader()
    offerPackages(data.packages)
    const { rehearse, startRun, writeChanges } = await import('./run.ts')
    installProcessEvents()
    hideBrowserGlobals()

    let lastCommand: Promise<void> = Promise.resolve()
    host.onmessage = ({ data: command, ports }: MessageEvent<WorkerCommand>) => {
      if (command.type === 'connect') return servePreview(ports[0])
      if (command.type === 'rehearse') return void rehearse()
      // An edit may wait for a download, and must not be overtaken by the next.
      lastCommand = lastCommand.then(() =>
        command.type === 'start'
          ? startRun(command, data.sandboxUrl)
          : writeChanges(command.changes),
      )
    }
    tellHost({ type: 'booted' })
  } catch (error) {
    console.error(error)
    tellHost({ type: 'boot-failed', message: String(error) })
  }
}

self.addEventListener('message', boot, { once: true })
