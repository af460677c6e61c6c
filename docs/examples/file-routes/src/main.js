import routes from 'virtual:routes'

for (const { path } of routes) {
  const link = document.createElement('a')
  link.href = `#${path}`
  link.textContent = path
  document.querySelector('nav').append(link)
}

async function show() {
  const path = decodeURI(location.hash.slice(1)) || '/'
  const page = await routes.find((route) => route.path === path)?.load()
  document.querySelector('#app').textContent = page?.default ?? 'Not found'
}

addEventListener('hashchange', show)
show()
