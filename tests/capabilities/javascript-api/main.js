import report from 'virtual:report'

document.querySelector('#app').textContent = report
