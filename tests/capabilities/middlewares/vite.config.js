import { createReadStream } from 'node:fs'

function install(server) {
  const use = (route, handler) => server.middlewares.use(route, handler)
  use('/echo', async (req, res) => {
    const chunks = []
    for await (const chunk of req) chunks.push(chunk)
    res.writeHead(201, 'Made', { 'x-seen': [req.method, req.headers['content-type']] })
    res.end(`${req.url} ${Buffer.concat(chunks).toString('hex')}`)
  })
  use('/moved', (req, res) => res.writeHead(302, { location: '/echo?from=moved' }).end())
  use('/empty', (req, res) => res.writeHead(204).end())
  use('/file', (req, res) => createReadStream('public/plain.txt').pipe(res))

  let stream
  use('/stream', (req, res) => {
    stream = res
    res.setHeader('content-type', 'text/event-stream')
    res.write('data: first\n\n')
  })
  use('/push', (req, res) => res.end(String(stream.write('data: second\n\n'))))
  use('/self', async (req, res) => {
    const response = await fetch(`${server.resolvedUrls.local[0]}plain.txt`)
    res.end(await response.text())
  })
  use('/login', (req, res) => res.setHeader('set-cookie', 'flavour=oat; HttpOnly').end())
  use('/cookie', (req, res) => res.end(req.headers.cookie?.match(/flavour=\w+/)?.[0]))
}

export default {
  base: '/shop/',
  plugins: [{ name: 'routes', configureServer: install, configurePreviewServer: install }],
}
