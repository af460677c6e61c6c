if (import.meta.hot) {
  import.meta.hot.on('notice:text', ({ text }) => {
    document.querySelector('#app').textContent = text
  })
  import.meta.hot.send('notice:ask')
}
