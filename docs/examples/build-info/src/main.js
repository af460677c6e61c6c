import info from 'virtual:build-info'

for (const cells of Object.entries(info)) {
  const row = document.querySelector('tbody').insertRow()
  for (const cell of cells) row.insertCell().textContent = cell
}
