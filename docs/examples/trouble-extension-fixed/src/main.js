import stock from 'virtual:stock'

document.querySelector('#app').textContent = `${stock.loaves} loaves`
