import first from 'virtual:palette/sea'
import second from 'virtual:palette/plum'

for (const color of [first, second]) {
  const swatch = document.createElement('p')
  swatch.style = `background: ${color}; color: white; padding: 1rem`
  swatch.textContent = color
  document.body.append(swatch)
}
