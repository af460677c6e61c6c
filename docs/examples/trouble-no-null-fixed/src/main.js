import flour from 'virtual:flour'

document.querySelector('#app').textContent = flour
