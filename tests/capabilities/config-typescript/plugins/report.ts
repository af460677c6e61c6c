import type { Plugin } from 'vite'
import data from './data.json'

export function report(facts: string[]): Plugin {
  const text = [...facts, import.meta.url, __dirname, data.word]
    .join(' ')
    .replaceAll(process.cwd(), '<root>')
  return {
    name: 'report',
    resolveId: (id) => (id === 'virtual:report' ? '\0report' : null),
    load: (id) => (id === '\0report' ? `export default ${JSON.stringify(text)}` : null),
  }
}
