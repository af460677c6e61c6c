import steps from 'virtual:steps'

document.querySelector('#app').textContent = Object.entries(steps)
  .map((pair) => pair.join('='))
  .join(', ')
