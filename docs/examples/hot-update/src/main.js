import note from './today.note'

let updates = 0
document.querySelector('h2').textContent = note

if (import.meta.hot) {
  import.meta.hot.accept('./today.note', (next) => {
    if (!next) return
    document.querySelector('h2').textContent = next.default
    document.querySelector('#updates').textContent = String(++updates)
  })
}
