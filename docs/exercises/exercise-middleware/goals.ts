import { expectEqual, firstError, parseJson } from '../../../playground/exercise/evidence.ts'
import type { Attempt, Exercise, Shortfall } from '../../../playground/exercise/types.ts'
import type { Trace } from '../../../playground/trace/trace.ts'

function answers(trace: Trace, url: string, status: number, body?: object): Shortfall {
  const request = trace.requests.findLast((candidate) => candidate.url === url)
  if (!request) return firstError(trace) ?? `The page has not asked for \`${url}\` yet.`
  const { response } = request
  if (!response) return `\`${url}\` has no answer. End the response, or call \`next()\`.`
  const wrongStatus = expectEqual(`The status of \`${url}\``, response.status, status)
  if (wrongStatus || !body) return wrongStatus
  const type = response.headers['content-type'] ?? 'missing'
  if (!type.includes('json')) return `The \`Content-Type\` of \`${url}\` is ${type}.`
  return expectEqual('The answer', parseJson(response.body) ?? response.body, body)
}

const greets = ({ trace }: Attempt): Shortfall =>
  answers(trace, '/api/greet?name=Ada', 200, { message: 'Hello, Ada' }) ??
  answers(trace, '/api/greet?name=Zo%C3%AB+%26+Co', 200, { message: 'Hello, Zoë & Co' })

const wantsName = ({ trace }: Attempt): Shortfall => answers(trace, '/api/greet', 400)

export default {
  editable: ['vite.config.js'],
  goals: [
    {
      text: '`/api/greet?name=…` answers with the JSON `{ "message": "Hello, …" }`',
      mode: 'dev',
      check: greets,
    },
    { text: 'Without a name, the status is 400', mode: 'dev', check: wantsName },
    {
      text: '`vite preview` gives the same answers',
      mode: 'build',
      check: (attempt) => greets(attempt) ?? wantsName(attempt),
    },
  ],
} satisfies Exercise
