import fs from 'node:fs'
import Module from 'node:module'
import { replaceMethod } from '../trace/recorder/values.ts'

const TEMPORARY_CONFIG = /\.timestamp-\d+-\w+\.mjs$/
const COMMONJS_CONFIG = /[\\/]vite\.config\.c?[jt]s$/

/**
 * Reports the bundle that Vite makes of a config, which it keeps nowhere: an ES module is written
 * to a file, imported and deleted, and CommonJS is compiled in memory. Returns the way to stop.
 */
export function watchConfigBundles(found: (file: string, code: string) => void): () => void {
  const stopWatchingWrites = replaceMethod(fs.promises, 'writeFile', (writeFile) => {
    return function (...args) {
      const [file, code] = args
      if (typeof file === 'string' && TEMPORARY_CONFIG.test(file)) found(file, String(code))
      return writeFile.apply(this, args)
    }
  })
  const stopWatchingCompiles = replaceMethod(Module.prototype ?? {}, '_compile', (compile) => {
    return function (...args) {
      const [code, file] = args
      if (typeof file === 'string' && COMMONJS_CONFIG.test(file)) found(file, String(code))
      return compile.apply(this, args)
    }
  })
  return () => {
    stopWatchingWrites()
    stopWatchingCompiles()
  }
}
