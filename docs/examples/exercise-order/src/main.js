/* Internal: the next release is late. */
const release = /* @release */ 'unknown'

document.querySelector('#app').textContent = `Release ${release}`
console.log({ release })
