import { afterEach, expect, test, vi } from 'vitest'
import { receiveResponse } from '../response-stream.ts'
import { exchangeOver } from './exchange.ts'

const HEAD = { type: 'head', status: 200, statusText: 'OK', headers: [] }
const data = (text) => ({ type: 'data', bytes: new TextEncoder().encode(text) })

let server
afterEach(() => server.close())

function connect() {
  const { port1, port2 } = new MessageChannel()
  const heard = []
  server = port2
  server.onmessage = (event) => heard.push(event.data)
  const exchange = exchangeOver(port1)
  return { heard, get: (url) => receiveResponse(exchange, { method: 'GET', url, headers: [] }) }
}

test('responses that interleave on one port each reach their own request', async () => {
  const { heard, get } = connect()
  const responses = [get('/slow'), get('/quick')]
  await vi.waitFor(() => expect(heard).toHaveLength(2))
  const [slow, quick] = heard.map(({ id }) => id)
  server.postMessage({ id: slow, parts: [HEAD, data('sl')] })
  server.postMessage({ id: quick, parts: [HEAD, data('quick'), { type: 'end' }] })
  server.postMessage({ id: slow, parts: [data('ow'), { type: 'end' }] })
  const texts = responses.map(async (response) => new Response((await response).body).text())
  expect(await Promise.all(texts)).toEqual(['slow', 'quick'])
})

test('the server hears that a client left, and what it had already sent does no harm', async () => {
  const { heard, get } = connect()
  const [stream, broken] = [get('/events'), get('/broken')]
  await vi.waitFor(() => expect(heard).toHaveLength(2))
  const [{ id }, other] = heard
  server.postMessage({ id, parts: [HEAD] })
  await (await stream).body.cancel()
  server.postMessage({ id, parts: [data('late'), { type: 'end' }] })
  server.postMessage({ id: other.id, parts: [{ type: 'abort' }] })
  await expect(broken).rejects.toThrow('the server closed the connection')
  await vi.waitFor(() => expect(heard.at(-1)).toEqual({ type: 'cancel', id }))
})
