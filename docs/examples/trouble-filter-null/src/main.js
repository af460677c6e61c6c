import offer from 'virtual:offer'

document.querySelector('#app').textContent = offer
