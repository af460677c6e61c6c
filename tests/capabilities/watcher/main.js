import word from 'virtual:word'

const app = document.querySelector('#app')
if (import.meta.hot) {
  const words = [word]
  // The watcher needs a moment to take up a new file.
  const step = () => setTimeout(() => import.meta.hot.send('step'), 300)
  import.meta.hot.accept('virtual:word', (next) => step(words.push(next.default)))
  import.meta.hot.on('seen', step)
  import.meta.hot.on('done', (seen) => (app.textContent = [...words, ...seen].join('\n')))
  step()
} else {
  app.textContent = word
}
