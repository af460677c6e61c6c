document.querySelector('#app').textContent = import.meta.env.RELEASE
