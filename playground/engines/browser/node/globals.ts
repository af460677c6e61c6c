// Imported first: libraries read the global as they load.
import './process.ts'
import { carryContextThroughPromises } from './async-context.ts'
import { Buffer } from './buffer.ts'
import { timers } from './timers.ts'

Object.assign(globalThis, { Buffer }, timers)
carryContextThroughPromises()
