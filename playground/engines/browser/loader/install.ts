import { resumeInContext } from '../node/async-context.ts'
import { builtinNames, getBuiltin, isBuiltin, provideBuiltin } from '../node/builtins.ts'
import process from '../node/process.ts'
import { createRequire, Module } from './commonjs.ts'
import { importFrom, importMetaFor } from './esm.ts'
import { registerHooks } from './resolve-hooks.ts'
import { AWAIT, LOADER, undoEdits } from './rewrite.ts'

/** Provides `node:module`, and the globals that rewritten code calls. */
export function installLoader(): void {
  const statics = { Module, builtinModules: builtinNames, createRequire, isBuiltin, registerHooks }
  provideBuiltin('module', Object.assign(Module, statics))
  Object.assign(process, { getBuiltinModule: getBuiltin })
  Object.defineProperties(globalThis, {
    [AWAIT]: { value: resumeInContext },
    [LOADER]: { value: { importFrom, importMetaFor } },
  })

  const { toString } = Function.prototype
  Function.prototype.toString = function (this: unknown): string {
    return undoEdits(toString.call(this))
  }
}
