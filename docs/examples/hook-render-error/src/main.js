document.querySelector('#app').textContent = 'Small enough.'
