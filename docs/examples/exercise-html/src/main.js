const mode = document.head.querySelector('meta[name="mode"]')?.content
const hasBanner = document.body.querySelector('#banner') !== null

document.querySelector('#app').textContent = `Mode: ${mode ?? 'unknown'}`
console.log({ mode, hasBanner })
