document.querySelector('#app').textContent = 'Baked at BAKED_AT'
