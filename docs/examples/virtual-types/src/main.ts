import shop from 'virtual:shop'

document.querySelector('h2')!.textContent = shop.name
document.querySelector('p')!.textContent = `Opens at ${shop.opensAt}`
