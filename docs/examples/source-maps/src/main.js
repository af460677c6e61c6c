const heading = document.querySelector('h2')
// TODO: this is line 2
heading.textContent = shout('fresh bread')

const note = document.querySelector('p')
note.textContent = 'A plugin added shout() above this code.'
