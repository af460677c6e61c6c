import css from './button.scss?inline'

document.querySelector('#app').textContent = css
