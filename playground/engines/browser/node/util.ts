import { parseArgs } from '@pkgjs/parseargs'
import { isDeepStrictEqual } from 'assert/build/internal/util/comparisons.js'
import {
  format,
  formatWithOptions,
  inspect,
  stripVTControlCharacters,
} from 'node-inspect-extracted'
import legacy from 'util/util.js'
import { codedError } from './errors.ts'
import { parseEnv } from './parse-env.ts'

const PROMISIFY = Symbol.for('nodejs.util.promisify.custom')

function promisify(original: (...args: unknown[]) => void): (...args: unknown[]) => unknown {
  const custom: unknown = typeof original === 'function' && Reflect.get(original, PROMISIFY)
  return (custom as typeof original) || legacy.promisify(original)
}
promisify.custom = PROMISIFY

/** Output is not a terminal, so text is coloured only when the caller waives that check. */
function styleText(
  styles: string | string[],
  text: string,
  options?: { validateStream?: boolean },
): string {
  return [styles].flat().reduceRight((styled, style) => {
    const codes = Reflect.get(inspect.colors, style) as [number, number] | undefined
    if (!codes) {
      throw codedError('ERR_INVALID_ARG_VALUE', `The format '${style}' is unknown.`, TypeError)
    }
    return options?.validateStream === false
      ? `\x1b[${codes[0]}m${styled}\x1b[${codes[1]}m`
      : styled
  }, text)
}

const { callbackify, debuglog, deprecate, inherits, types } = legacy

export { format, inherits, inspect, promisify, types }

export default {
  callbackify,
  debuglog,
  deprecate,
  format,
  formatWithOptions,
  inherits,
  inspect,
  isArray: Array.isArray,
  isDeepStrictEqual,
  parseArgs,
  parseEnv,
  promisify,
  stripVTControlCharacters,
  styleText,
  TextDecoder,
  TextEncoder,
  toUSVString: (text: string): string => String(text).toWellFormed(),
  types,
}
