import classes from '@/card.module.css'
import dotUrl from './dot.svg'
import dotText from './dot.svg?raw'
import InlineWorker from './inline.js?worker&inline'
import AppWorker from './worker.js?worker'

const message = (target: EventTarget) =>
  new Promise((resolve) =>
    target.addEventListener('message', (event) => resolve((event as MessageEvent).data)),
  )

const app = document.querySelector('#app')!
app.className = classes.card
document.body.append(Object.assign(document.createElement('iframe'), { src: '/second/?a=1' }))
const secondPage = await message(window)

app.textContent = [
  secondPage,
  getComputedStyle(app).marginLeft,
  dotUrl,
  (await (await fetch(dotUrl)).text()) === dotText,
  await message(new AppWorker()),
  await message(new InlineWorker()),
  Object.keys(import.meta.glob('./items/*.js', { eager: true })).length,
  document.compatMode,
  document.scripts.length,
].join('\n')
