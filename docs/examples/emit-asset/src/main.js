import url from 'virtual:logo'

document.querySelector('img').src = url
document.querySelector('code').textContent = url.startsWith('data:')
  ? 'a data: URL'
  : new URL(url, location.href).pathname
