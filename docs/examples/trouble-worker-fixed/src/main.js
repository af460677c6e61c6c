import Oven from './oven.js?worker'

new Oven().onmessage = ({ data }) => {
  document.querySelector('#app').textContent = data
}
