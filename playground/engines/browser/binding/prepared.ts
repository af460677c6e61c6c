/** Started ahead: one for Rolldown's runtime and one for its other work. It gets more if it asks. */
export const THREAD_COUNT = 2

/** What Rolldown's binding needs, got ready while the toolchain was still loading. */
export interface BindingSupplies {
  wasm: Promise<WebAssembly.Module>
  takeThread(): Worker
}

export let supplies: BindingSupplies

export function prepareBinding(given: BindingSupplies): void {
  supplies = given
}
