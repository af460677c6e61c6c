async function describe(response) {
  const type = response.headers.get('content-type') ?? 'no type'
  const answer = type.includes('json') ? await response.text() : type
  return `${response.status} ${answer}`
}

const lines = [
  await describe(await fetch('/api/greet?name=Ada')),
  await describe(await fetch('/api/greet?name=Zo%C3%AB+%26+Co')),
  await describe(await fetch('/api/greet')),
]
document.querySelector('#app').textContent = lines.join('\n')
