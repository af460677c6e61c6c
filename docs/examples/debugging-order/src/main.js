import letter from './thanks.letter'

document.querySelector('#app').innerText = letter
