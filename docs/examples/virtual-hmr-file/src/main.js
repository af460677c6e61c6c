import special from 'virtual:special'

let updates = 0
document.querySelector('h2').textContent = special

if (import.meta.hot) {
  import.meta.hot.accept('virtual:special', (next) => {
    if (!next) return
    document.querySelector('h2').textContent = next.default
    document.querySelector('#updates').textContent = String(++updates)
  })
}
