const welcome = {
  name: 'welcome',
  resolveId(source) {
    if (source === 'virtual:welcome') return '\0virtual:welcome'
  },
  load(id) {
    if (id === '\0virtual:welcome')
      return `document.querySelector('#app').textContent = 'Welcome'`
  },
}

export default { plugins: [welcome] }
