const app = document.querySelector('#app')
app.textContent = 'This is line 2 of main.js'
