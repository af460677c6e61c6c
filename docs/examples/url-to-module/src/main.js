import price from './price.js'
import source from './price.js?raw'
import tax from 'virtual:tax'

console.log(price, source, tax)

// By now the three modules above are in the graph.
const response = await fetch('/__lookup')
for (const cells of await response.json()) {
  const row = document.querySelector('tbody').insertRow()
  for (const cell of cells) {
    row.insertCell().textContent = cell.replace('\0', '\\0')
  }
}
