import menu from 'virtual:shop/menu'

document.querySelector('#app').textContent = menu.join(', ')
