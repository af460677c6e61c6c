import notice from 'virtual:notice'

document.querySelector('#app').textContent = notice
