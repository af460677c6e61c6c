// A worker that lives only to have Rolldown's functions compiled before they are needed.
import { prime } from '../binding/prime.ts'

addEventListener('message', ({ data }: MessageEvent<WebAssembly.Module>) => {
  // It takes effect when this task ends, however that happens.
  close()
  prime(data)
})
