/** Set before the binding is imported: the host page compiles the module once for all its runs. */
export const compiled: { rolldown?: WebAssembly.Module } = {}
