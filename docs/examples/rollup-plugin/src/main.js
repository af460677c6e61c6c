import note from './hello.note'

document.querySelector('#app').textContent = note
