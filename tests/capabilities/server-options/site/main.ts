import { Size } from '#shared/size'
import { list } from './data.json'

const page = async (name: string) => (await import(`./pages/${name}.js`)).default
const status = async (path: string) => (await fetch(path)).status
const worker = new SharedWorker(new URL('./shared-worker.js', import.meta.url), { type: 'module' })
const greeting = new Promise((resolve) => (worker.port.onmessage = ({ data }) => resolve(data)))

document.querySelector('#app')!.textContent = [
  Size.Large,
  list,
  import.meta.env.VITE_GREETING,
  await page('a b'),
  await page('é'),
  await (await fetch(new URL('./note.txt', import.meta.url))).text(),
  await (await fetch('/ü 1.txt')).text(),
  await status('/absent'),
  await status('/manifest.json'),
  await greeting,
].join('\n')
