import quiet from './door.note'
import loud from './door.note?loud'
import { release } from './release.notes.js'

const lines = [quiet, loud, release]
document.querySelector('#app').textContent = lines.join('\n')
console.log({ quiet, loud, release })
