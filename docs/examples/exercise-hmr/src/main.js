import headline from 'virtual:headline'

document.querySelector('#app').textContent = headline
console.log({ headline })

if (import.meta.hot) import.meta.hot.accept()
