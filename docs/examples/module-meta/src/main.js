import * as door from './door.note'
import * as plants from './plants.note'

for (const note of [door, plants]) {
  const row = document.querySelector('tbody').insertRow()
  row.insertCell().textContent = note.default
  row.insertCell().textContent = note.seconds
    ? `${note.seconds} s`
    : 'unknown'
}
