import { trays } from 'virtual:trays'

document.querySelector('#app').textContent = `${trays} trays`
