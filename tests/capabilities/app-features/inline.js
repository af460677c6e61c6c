postMessage('inline worker')
