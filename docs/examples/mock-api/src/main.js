const response = await fetch('/api/stock')
const type = response.headers.get('Content-Type')

document.querySelector('h2').textContent = type.includes('json')
  ? `${(await response.json()).loaves} loaves left`
  : `Expected JSON, got ${type}`
