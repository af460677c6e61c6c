import { greeting } from 'virtual:greeting'

document.querySelector('#app').textContent = greeting
console.log({ greeting })
