export function addRow(cells, tag = 'td') {
  const row = document.querySelector('table').insertRow()
  for (const text of cells) {
    row.appendChild(document.createElement(tag)).textContent = text
  }
}
