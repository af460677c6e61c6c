const { chart } = await import('./chart.js')

document.querySelector('#app').textContent = chart
console.log({ chart })
