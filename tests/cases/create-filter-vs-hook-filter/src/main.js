import { stamps as virtual } from 'virtual:stamps'
import { stamps as file } from './stamps.js'

document.querySelector('#app').textContent =
  `file: ${file.join(' + ')}; virtual: ${virtual.join(' + ')}`
