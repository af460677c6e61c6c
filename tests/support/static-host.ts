import fs from 'node:fs'
import type { IncomingMessage, Server, ServerResponse } from 'node:http'
import { join } from 'node:path'
import sirv from 'sirv'
import { listenOnPair, stopServer } from '../../playground/cli/ports.ts'

interface Rule {
  prefix: string
  headers: [string, string][]
}

/** Reads the `_headers` file of Netlify and Cloudflare Pages. */
function readRules(folder: string): Rule[] {
  return fs
    .readFileSync(join(folder, '_headers'), 'utf8')
    .trim()
    .split('\n\n')
    .map((block) => block.split('\n'))
    .map(([pattern, ...lines]) => ({
      prefix: pattern.replace(/\*$/, ''),
      headers: lines.map((line) => line.trim().split(': ') as [string, string]),
    }))
}

export interface HostOptions {
  /** `file` obeys the folder's `_headers`. `none` is GitHub Pages: ten minutes of caching for all. */
  headers: 'file' | 'none'
  base?: string
}

/** A static file server that knows nothing of Hookscope. */
export class StaticHost {
  /** Every path that was asked for. */
  readonly requests: string[] = []
  /** Returns true to answer in the host's place. */
  intercept?: (request: IncomingMessage, response: ServerResponse) => boolean
  /** The host answers when what this returns has resolved. */
  holdBack?: (path: string) => unknown
  folder: string
  readonly #server: Server

  constructor(server: Server, folder: string, { headers, base = '/' }: HostOptions) {
    this.#server = server
    this.folder = folder
    server.on('request', async (request, response) => {
      const path = request.url!
      this.requests.push(path)
      await this.holdBack?.(path)
      const rules = headers === 'file' ? readRules(this.folder) : []
      if (headers === 'none') response.setHeader('Cache-Control', 'max-age=600')
      for (const rule of rules.filter(({ prefix }) => path.startsWith(prefix))) {
        response.setHeaders(new Map(rule.headers))
      }
      if (this.intercept?.(request, response)) return
      if (!path.startsWith(base)) return void response.writeHead(404).end()
      request.url = path.slice(base.length - 1)
      sirv(this.folder, { dev: true, etag: true, gzip: true })(request, response, () => {
        const page = join(this.folder, '404.html')
        response.writeHead(404, { 'Content-Type': 'text/html', 'Cache-Control': 'no-store' })
        response.end(fs.existsSync(page) ? fs.readFileSync(page) : '')
      })
    })
  }

  /** As Cloudflare Pages does. */
  redirectPagesToCleanUrls(): void {
    this.intercept = ({ url }, response) =>
      url!.endsWith('.html') &&
      Boolean(response.writeHead(308, { Location: url!.replace(/(index)?\.html$/, '') }).end())
  }

  close(): Promise<void> {
    return stopServer(this.#server)
  }
}

export interface Deployment {
  url: string
  site: StaticHost
  sandbox: StaticHost
  close(): Promise<void>
}

/** Hosts a build's two folders on neighbouring ports. A one-origin build uses only the first. */
export async function deploy(build: string, options: HostOptions): Promise<Deployment> {
  if (!fs.existsSync(join(build, 'site'))) throw new Error(`${build} is not built: npm run build`)
  const servers = await listenOnPair({ host: '127.0.0.1', port: 0 })
  return {
    url: `http://127.0.0.1:${servers.port}${options.base ?? '/'}`,
    site: new StaticHost(servers.site, join(build, 'site'), options),
    sandbox: new StaticHost(servers.sandbox, join(build, 'sandbox'), options),
    close: servers.close,
  }
}
