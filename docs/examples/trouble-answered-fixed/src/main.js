import sign from './sign.js'

document.querySelector('#app').textContent = sign
