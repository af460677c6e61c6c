import lines from 'virtual:shop/menu'

document.querySelector('#app').innerText = lines.join('\n')
