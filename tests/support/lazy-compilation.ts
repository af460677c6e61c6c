import type { Browser } from '@playwright/test'

interface TraceEntry {
  name: string
  ts: number
  args: { func_index: number }
}

/** The indexes of the WebAssembly functions that Chromium compiled during `action`, in order. */
export async function functionsCompiledDuring(
  browser: Browser,
  action: () => Promise<unknown>,
): Promise<Set<number>> {
  await browser.startTracing(undefined, { categories: ['v8.wasm'] })
  await action()
  const entries: TraceEntry[] = JSON.parse(String(await browser.stopTracing())).traceEvents
  const compilations = entries.filter(({ name }) => name === 'wasm.CompileLazy')
  return new Set(compilations.sort((a, b) => a.ts - b.ts).map(({ args }) => args.func_index))
}
