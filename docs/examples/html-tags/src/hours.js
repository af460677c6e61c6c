document.querySelector('#hours').textContent = 'Open from 7 to 3'
