import { user } from './user.js'

const sentence = `${user.name} is on the ${user.plan} plan`
document.querySelector('#app').textContent = sentence
console.log({ user })
