import paths from './paths.csv'
import prices from './prices.csv'

document.querySelector('#app').textContent = [...prices, ...paths]
  .map((row) => Object.values(row).join(': '))
  .join('\n')
console.log({ prices, paths })
