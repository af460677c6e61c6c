import card from '~/card.scss?inline'
import classes from '~/card.module.css'
import '~/utilities.css'

const app = document.querySelector('#app')
app.className = 'text-brand'
app.textContent = [card, JSON.stringify(classes), getComputedStyle(app).color].join('\n')
