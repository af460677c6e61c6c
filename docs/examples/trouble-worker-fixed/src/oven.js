import heat from 'virtual:heat'

postMessage(`The oven is at ${heat}`)
