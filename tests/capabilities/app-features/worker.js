import('./lazy.js').then((lazy) => postMessage(`worker ${lazy.default}`))
