import names from 'virtual:icon-names'
import dot from 'virtual:icon/dot'
import play from 'virtual:icon/play'

document.querySelector('#app').innerHTML = `${dot}${play}<br>${names}`
console.log({ names, dot, play })
