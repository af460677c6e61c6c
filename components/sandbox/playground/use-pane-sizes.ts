import * as v from 'valibot'
import { onMounted, reactive, watch } from 'vue'

const KEY = 'hookscope:panes:v1'

const percent = v.pipe(v.number(), v.minValue(0), v.maxValue(100))
const storedSizes = v.object({ tree: percent, editor: percent, preview: percent })

/** Where each splitter sits, in percent of the window. */
export type PaneSizes = v.InferOutput<typeof storedSizes>

export function usePaneSizes(): PaneSizes {
  const sizes = reactive({ tree: 13, editor: 55, preview: 32 })

  function withStorage(use: (storage: Storage) => void): void {
    try {
      use(localStorage)
    } catch {
      // A layout that is not remembered is no loss worth a message.
    }
  }

  onMounted(() => {
    withStorage((storage) => {
      Object.assign(sizes, v.parse(storedSizes, JSON.parse(storage.getItem(KEY) ?? '')))
    })
    watch(sizes, () => withStorage((storage) => storage.setItem(KEY, JSON.stringify(sizes))))
  })
  return sizes
}
