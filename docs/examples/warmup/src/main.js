function show(name, module) {
  const row = document.querySelector('tbody').insertRow()
  row.insertCell().textContent = name
  row.insertCell().textContent = module.default
}

show('chart.js', await import('./lazy/chart.js'))
show('map.js', await import('./lazy/map.js'))
