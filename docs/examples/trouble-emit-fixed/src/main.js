const response = await fetch('/allergens.txt', {
  headers: { Accept: 'text/plain' },
})

document.querySelector('#app').textContent = response.ok
  ? await response.text()
  : 'No such file'
