/** The bundle of `worker/primer.ts`. */
declare const PRIMER_SCRIPT: string

/** Starts the primer at once, and gives it the module when that is ready. No run depends on it. */
export async function startPrimer(wasm: Promise<WebAssembly.Module>): Promise<void> {
  // Only Chromium has this. Firefox compiles the whole module at once.
  if (!('userAgentData' in navigator)) return
  const url = URL.createObjectURL(new Blob([PRIMER_SCRIPT], { type: 'text/javascript' }))
  const primer = new Worker(url, { name: 'primer' })
  URL.revokeObjectURL(url)
  await wasm.then(
    (module) => primer.postMessage(module),
    () => primer.terminate(),
  )
}
