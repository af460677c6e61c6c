import hours from './hours.js'
import special from './special.js'

document.querySelector('#special').textContent = special
document.querySelector('#hours').textContent = hours
