async function describe(path, init) {
  const response = await fetch(path, init)
  const { status, redirected, headers } = response
  return [path, status, redirected, headers.get('x-seen'), await response.text()].join(' ')
}

const nextMessage = (source) => new Promise((resolve) => (source.onmessage = resolve))

const source = new EventSource('/stream')
const first = await nextMessage(source)
const [second] = await Promise.all([nextMessage(source), fetch('/push')])
source.close()

const binary = { method: 'PUT', body: new Uint8Array([0, 255]), headers: { 'content-type': 'a/b' } }
document.querySelector('#app').textContent = [
  location.pathname + location.search,
  `${first.data} ${second.data}`,
  await describe('/echo/a?b=%00', binary),
  await describe('/moved'),
  await describe('/empty'),
  await describe('/file'),
  await describe('/self'),
  await describe('/login'),
  await describe('/cookie'),
  await describe('/shop/plain.txt', { method: 'HEAD' }),
  await describe('/shop/plain.txt', { headers: { range: 'bytes=1-2' } }),
].join('\n')
