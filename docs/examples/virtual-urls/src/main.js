import plain from 'virtual:plain'
import query from 'virtual:plain?lang=en'
import data from 'virtual:stock.data'
import bare from 'virtual:bare'

document.querySelector('#app').textContent = [plain, query, data, bare]
  .map((url) => url.slice(location.origin.length))
  .join('\n')
