document.querySelector('#app').textContent = 'Ding'
