import { listFile } from './shared.js'

const list = import.meta.env.DEV
  ? 'Switch to Build to see the list.'
  : await (await fetch(listFile)).text()

document.querySelector('#app').textContent = list
