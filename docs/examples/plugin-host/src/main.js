import items from 'virtual:menu'

for (const { label, path, from } of items) {
  const row = document.querySelector('tbody').insertRow()
  for (const cell of [label, path, from])
    row.insertCell().textContent = cell
}
