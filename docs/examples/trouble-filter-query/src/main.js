import sign from './door.sign.js?lang=en'

document.querySelector('#app').textContent = sign
