import breads from './breads.txt?lines'

document.querySelector('#app').textContent = JSON.stringify(breads, null, 2)
