import price from './price.js'
import source from './price.js?raw'
import tax from 'virtual:tax'

console.log(price, source, tax)

// By now the three modules above are in the graph.
const rows = import.meta.env.DEV
  ? await (await fetch('/__lookup')).json()
  : [['Only the dev server has this graph.']]

for (const cells of rows) {
  const row = document.querySelector('tbody').insertRow()
  for (const cell of cells) {
    row.insertCell().textContent = cell.replace('\0', '\\0')
  }
}
