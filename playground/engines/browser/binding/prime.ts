// V8 compiles a WebAssembly function when it is first called, and shares the result among all the
// module's instances. So a throwaway instance can do that for the real ones, on another core.

/** An export that the build adds. It enters each function that a start needs, and runs none. */
export const PRIME = 'hookscope_prime'

/** The least that Rolldown accepts is 1,000. The pages are reserved, and few are touched. */
const MEMORY_PAGES = 1024

export function prime(module: WebAssembly.Module): void {
  const size = { initial: MEMORY_PAGES, maximum: MEMORY_PAGES }
  const memory = new WebAssembly.Memory({ ...size, shared: true })
  const imports: WebAssembly.Imports = {}
  for (const { module: from, name, kind } of WebAssembly.Module.imports(module)) {
    imports[from] ??= {}
    imports[from][name] = kind === 'memory' ? memory : () => {}
  }
  const enterAll = new WebAssembly.Instance(module, imports).exports[PRIME] as () => void
  enterAll()
}
