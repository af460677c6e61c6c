import html from './offer.card'

document.querySelector('#app').innerHTML = html
