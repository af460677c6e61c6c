import rows from 'virtual:results'

for (const cells of rows) {
  const row = document.querySelector('tbody').insertRow()
  for (const cell of cells) row.insertCell().textContent = cell
}
