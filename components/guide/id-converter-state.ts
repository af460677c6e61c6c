import { computed, reactive, type ComputedRef, type WritableComputedRef } from 'vue'
import { decodeRequest, encodeId } from './id-encoding.ts'

export const ROOT = '/project'

interface Conversion {
  id: string
  url: string
  steps: { label: string; value: string }[]
  notes: string[]
  problem?: string
}

export interface IdConverterState {
  id: WritableComputedRef<string>
  url: WritableComputedRef<string>
  base: WritableComputedRef<string>
  conversion: ComputedRef<Conversion>
}

/** A text field cannot hold a null byte, so it is typed as in a string literal. */
const TYPED_NULL = /\\(0|x00|u0000)/g

function typeable(text: string): string {
  return text.replaceAll('\0', '\\0')
}

function fromId(typed: string, base: string): Conversion {
  const id = typed.replace(TYPED_NULL, '\0')
  const { written, requested, notes } = encodeId(id, { base, root: ROOT })
  const steps = [{ label: 'Vite rewrites the import to', value: written }]
  const conversion = { id: typed, url: requested ?? written, steps, notes }
  if (!requested) return conversion

  steps.push({ label: 'The browser requests', value: requested })
  const decoded = decodeRequest(requested, { base })
  if (decoded.source === undefined) return { ...conversion, problem: decoded.problem }
  steps.push({ label: 'The server decodes that to', value: decoded.source })
  if (decoded.source === id || id.startsWith(`${ROOT}/`)) return conversion
  return { ...conversion, problem: 'The id does not survive the round trip unchanged.' }
}

function fromUrl(url: string, base: string): Conversion {
  const decoded = decodeRequest(url.trim().replace(TYPED_NULL, '\0'), { base })
  if (decoded.source === undefined) return { id: '', url, steps: [], notes: [], ...decoded }
  const steps = [{ label: 'The server decodes it to', value: decoded.source }]
  return { id: typeable(decoded.source), url, steps, notes: decoded.notes }
}

/** Whichever of the id and the URL was edited last decides the other. */
export function useIdConverter(initialId: string): IdConverterState {
  const input = reactive({ side: 'id', text: initialId, base: '/' })
  const conversion = computed(() => {
    if (!input.text) return { id: '', url: '', steps: [], notes: [] }
    return (input.side === 'id' ? fromId : fromUrl)(input.text, input.base)
  })
  const field = (side: 'id' | 'url'): WritableComputedRef<string> =>
    computed({
      get: () => conversion.value[side],
      set: (text) => Object.assign(input, { side, text }),
    })
  const base = computed({ get: () => input.base, set: (text) => (input.base = text) })
  return { id: field('id'), url: field('url'), base, conversion }
}
