document.querySelector('#app').textContent = 'See the Output panel.'
