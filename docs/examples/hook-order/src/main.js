import { names } from './names.js'

document.querySelector('#app').textContent = names.join(' → ')
