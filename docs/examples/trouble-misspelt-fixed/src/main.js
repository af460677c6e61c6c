import hours from 'virtual:hours'

document.querySelector('#app').textContent = hours
