import { names } from 'virtual:guests.js'

document.querySelector('#app').textContent = names.join(', ')
