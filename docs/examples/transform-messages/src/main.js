import messages from './en.messages'

document.querySelector('h2').textContent = messages.title
document.querySelector('p').textContent = messages.motto
