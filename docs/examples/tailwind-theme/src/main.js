import { colors } from 'virtual:tailwind-theme'

const bars = [
  ['brand', colors.brand, '100%'],
  ['indigo 600', colors.indigo[600], '85%'],
  ['rose 700', colors.rose[700], '70%'],
]

for (const [name, background, maxWidth] of bars) {
  const bar = document.createElement('p')
  bar.textContent = `${name}: ${background}`
  Object.assign(bar.style, { background, maxWidth })
  document.querySelector('#app').append(bar)
}
