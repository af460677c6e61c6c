import greeting from 'virtual:greeting'

postMessage(`${greeting} from the worker`)
