import { join } from 'node:path'
import { zipSync } from 'fflate'
import type { Plugin } from 'vite'
import { readProjectFolder } from '../../playground/engines/node/examples.ts'
import { toBytes } from '../../playground/project/limits.ts'
import { ROOT } from '../paths.ts'

const NAME = 'vite-plugin-starter'
/** Fixed, so that the same source gives the same zip. */
const ARCHIVE_DATE = new Date(2000, 0, 1)

function zipStarter(): Uint8Array {
  // A lockfile is what `npm install` leaves behind when someone works on the starter in place.
  const files = readProjectFolder(join(ROOT, 'starter'), ['package-lock.json'])
  const entries = Object.entries(files).map(([path, file]) => [`${NAME}/${path}`, toBytes(file)])
  return zipSync(Object.fromEntries(entries), { mtime: ARCHIVE_DATE })
}

/** Offers the folder starter/ as a download at the root of the site. */
export function starterPlugin(base: string): Plugin {
  return {
    name: 'hookscope:starter',
    configureServer(server) {
      server.middlewares.use(`${base}${NAME}.zip`, (_request, response) => {
        response.setHeader('Content-Type', 'application/zip').end(zipStarter())
      })
    },
    generateBundle() {
      if (this.environment.name !== 'client') return
      this.emitFile({ type: 'asset', fileName: `${NAME}.zip`, source: zipStarter() })
    },
  }
}
