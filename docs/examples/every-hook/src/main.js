import dot from './dot.svg?no-inline'

const { message } = await import('./message.js')
const image = Object.assign(new Image(12, 12), { src: dot, alt: '' })
document.querySelector('#app').append(image, ' ', message)
