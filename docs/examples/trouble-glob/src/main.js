import cakes from 'virtual:cakes'

document.querySelector('#app').textContent = Object.keys(cakes).join()
