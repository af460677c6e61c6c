// Imported first: `resolve` reads the global `process.cwd()`.
import './process.ts'
import { posix } from 'path-unified'

export const {
  basename,
  delimiter,
  dirname,
  extname,
  format,
  isAbsolute,
  join,
  normalize,
  parse,
  relative,
  resolve,
  sep,
  win32,
} = posix as unknown as typeof import('node:path')

export { posix }
export default posix
