document.querySelector('#app').textContent = __SHOP_NAME__
