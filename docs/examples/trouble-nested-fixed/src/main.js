import price from 'virtual:price'

document.querySelector('#app').textContent = `A loaf costs ${price}`
