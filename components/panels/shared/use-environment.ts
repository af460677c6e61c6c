import { computed, type Ref, type WritableComputedRef } from 'vue'
import { useDeck } from '../deck.ts'

/** The chosen environment if this run has it, otherwise the client's or the first. */
export function useEnvironment(available: Readonly<Ref<string[]>>): WritableComputedRef<string> {
  const { selection } = useDeck()
  return computed({
    get: () =>
      [selection.environment, 'client'].find((name) => name && available.value.includes(name)) ??
      available.value[0] ??
      'client',
    set: (name) => (selection.environment = name),
  })
}
