import { names as plain } from './note.js'
import { names as draft } from './note.js?draft'
import { names as vendor } from './vendor/note.js'

document.querySelector('#plain').textContent = plain.join(', ')
document.querySelector('#draft').textContent = draft.join(', ')
document.querySelector('#vendor').textContent = vendor.join(', ')
