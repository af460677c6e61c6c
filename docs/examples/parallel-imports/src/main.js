import 'virtual:slow/vite/a'
import 'virtual:slow/vite/b'
import 'virtual:slow/vite/c'
import peaks from 'virtual:peaks'

const labels = {
  vite: 'Vite, for three imports',
  loop: 'A plugin, with await in a loop',
  all: 'A plugin, with Promise.all',
}

for (const [group, label] of Object.entries(labels)) {
  const row = document.querySelector('tbody').insertRow()
  row.insertCell().textContent = label
  row.insertCell().textContent = peaks[group]
}
