import { steps } from 'virtual:race'

document.querySelector('#app').innerText = steps.join('\n')
