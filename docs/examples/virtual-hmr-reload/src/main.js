import count from 'virtual:orders'

const output = document.querySelector('#count')
output.textContent = count

if (import.meta.hot) {
  import.meta.hot.accept('virtual:orders', (next) => {
    if (next) output.textContent = next.default
  })
  document.querySelector('button').onclick = () => {
    import.meta.hot.send('orders:add')
  }
}
