import { RUN_PARAMETER } from '../protocol.ts'
import { enginePath } from './scope.ts'

/** The bundle of `page/main.ts`. */
declare const PAGE_SCRIPT: string

export const pageScript: string = PAGE_SCRIPT
export const PAGE_SCRIPT_PATH = `${enginePath}page.js`

/** Whatever may come before a script without changing how the document is parsed. */
const PROLOGUE =
  /^(?:\xEF\xBB\xBF)?(?:\s|<!--[^]*?-->|<!doctype[^>]*>|<html(?:\s[^>]*)?>)*(?:<head(?:\s[^>]*)?>)?/i

export function injectPageScript(nonce = ''): TransformStream<Uint8Array, Uint8Array> {
  const tag = `<script src="${PAGE_SCRIPT_PATH}" nonce="${nonce}"></script>`
  let isInjected = false
  return new TransformStream({
    transform(chunk, output) {
      if (isInjected) return output.enqueue(chunk)
      isInjected = true
      // One character for each byte, so that the match's length is an offset into the chunk.
      const start = String.fromCharCode(...chunk.subarray(0, 8192))
      const offset = PROLOGUE.exec(start)?.[0].length ?? 0
      if (offset > 0) output.enqueue(chunk.slice(0, offset))
      output.enqueue(new TextEncoder().encode(tag))
      if (offset < chunk.length) output.enqueue(chunk.slice(offset))
    },
  })
}

/** For a navigation from no known client: finds its own tab's host page and asks again. */
export const bouncePage = `<!doctype html><script>
for (let index = 0; index < top.length; index++) {
  let run
  try { run = top[index].document.documentElement.dataset.run } catch {}
  if (!run) continue
  const { pathname, search, hash } = location
  location.replace(pathname + search + (search ? '&' : '?') + '${RUN_PARAMETER}=' + run + hash)
  break
}
</script>`
