import 'virtual:content/theme.css'
import { price } from 'virtual:content/price.ts'
import { name } from 'virtual:content/shop.json'

const heading = document.querySelector('h2')
heading.textContent = name
document.querySelector('#price').textContent = price(3.5)
document.querySelector('#color').textContent =
  getComputedStyle(heading).color
