import { spawn } from 'node:child_process'
import { once } from 'node:events'
import fs from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { expect } from '@playwright/test'
import { listenOnPair } from '../../playground/cli/ports.ts'

/** A folder of a build, and the path that it is served under. */
export interface Upload {
  name: string
  base: string
}

interface VirtualHost {
  port: number
  root: string
  nginxRules: string
}

export interface WebServer {
  name: string
  /** Where Debian's package puts it. The configs below name that package's other files. */
  program: string
  config(folder: string, hosts: VirtualHost[]): string
  args(folder: string): string[]
}

const NGINX_SCRATCH = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi']

const nginx: WebServer = {
  name: 'nginx',
  program: '/usr/sbin/nginx',
  args: (folder) => ['-e', 'stderr', '-c', join(folder, 'server.conf')],
  config: (folder, hosts) => `daemon off;
pid ${folder}/pid;
events {}
http {
  include /etc/nginx/mime.types;
  default_type application/octet-stream;
  access_log off;
  ${NGINX_SCRATCH.map((kind) => `${kind}_temp_path ${folder}/${kind};`).join('\n')}
  ${hosts
    .map(
      ({ port, root, nginxRules }) =>
        `server { listen 127.0.0.1:${port}; root ${root}; include ${nginxRules}; }`,
    )
    .join('\n')}
}`,
}

const APACHE_MODULES = 'mpm_event authz_core dir mime headers rewrite filter deflate'.split(' ')

const apache: WebServer = {
  name: 'Apache',
  program: '/usr/sbin/apache2',
  args: (folder) => ['-DFOREGROUND', '-d', folder, '-f', 'server.conf'],
  // Debian's defaults that get in the way are here too: types for .gz and .br, and mod_deflate.
  config: (folder, hosts) => `ServerName 127.0.0.1
${APACHE_MODULES.map((name) => `LoadModule ${name}_module /usr/lib/apache2/modules/mod_${name}.so`).join('\n')}
User nobody
Group nogroup
PidFile pid
ErrorLog "|/bin/cat"
TypesConfig /etc/mime.types
AddType application/x-gzip .gz
AddLanguage br .br
AddOutputFilterByType DEFLATE text/html text/plain text/css text/javascript application/wasm
<Directory ${folder}>
  AllowOverride FileInfo
</Directory>
${hosts
  .map(
    ({ port, root }) => `Listen 127.0.0.1:${port}
<VirtualHost 127.0.0.1:${port}>
  DocumentRoot ${root}
</VirtualHost>`,
  )
  .join('\n')}
`,
}

export const WEB_SERVERS = [nginx, apache]

export interface RunningServer {
  /** Each upload's address, with its base. */
  urls: string[]
  close(): Promise<void>
}

/** Serves a copy of each upload, on neighbouring ports, by the rules that the build came with. */
export async function startWebServer(
  server: WebServer,
  build: string,
  uploads: Upload[],
): Promise<RunningServer> {
  const folder = fs.mkdtempSync(join(tmpdir(), 'hookscope-web-server-'))
  // Started as root, both servers read files as another user.
  fs.chmodSync(folder, 0o755)
  const free = await listenOnPair({ host: '127.0.0.1', port: 0 })
  const hosts = uploads.map(({ name, base }, index) => {
    const root = join(folder, name)
    fs.cpSync(join(build, name), join(root, base), { recursive: true })
    return { port: free.port + index, root, nginxRules: join(build, `${name}.nginx.conf`) }
  })
  fs.writeFileSync(join(folder, 'server.conf'), server.config(folder, hosts))
  await free.close()

  // Apache signals its whole process group when it stops.
  const child = spawn(server.program, server.args(folder), { detached: true })
  const exited = once(child, 'exit')
  let log = ''
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (log += text))
  const close = async () => {
    child.kill()
    await exited
    fs.rmSync(folder, { recursive: true, force: true })
  }

  const urls = uploads.map(({ base }, index) => `http://127.0.0.1:${hosts[index].port}${base}`)
  const status = () =>
    fetch(urls[0], { method: 'HEAD' }).then(
      (response) => response.status,
      () => log,
    )
  try {
    await expect.poll(status, { timeout: 10_000 }).toBe(200)
  } catch (error) {
    await close()
    throw error
  }
  return { urls, close }
}
