export function show(note) {
  document.querySelector('#app').textContent = `The reader got: ${note}`
}
