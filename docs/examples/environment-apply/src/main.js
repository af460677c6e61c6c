// import './prices.server.js'

document.querySelector('#app').textContent = 'Welcome to the tea shop'
