/** What Rolldown's binding needs, got ready while the toolchain was still loading. */
export interface BindingSupplies {
  wasm: Promise<WebAssembly.Module>
  takeThread(): Worker
}

export let supplies: BindingSupplies

export function prepareBinding(given: BindingSupplies): void {
  supplies = given
}
