import { relative } from 'node:path'
import { removeTwoslashNotations } from 'twoslash/core'
import { normalizePath } from 'vite'
import type { MarkdownRenderer } from 'vitepress'
import { EXAMPLES } from '../paths.ts'
import { escapeHtml } from './html.ts'

/** Install it before VitePress's own rules: it then runs last, when `<<<` files have been read. */
export function codeBlocksRule(md: MarkdownRenderer): void {
  const renderFence = md.renderer.rules.fence!
  md.renderer.rules.fence = (tokens, index, options, env, self) => {
    const token = tokens[index]
    // The search index needs the words alone, and highlighting is most of the cost of a page.
    if (env.plainCode) return `<pre>${escapeHtml(removeTwoslashNotations(token.content))}</pre>`
    const source = token.meta?.src && normalizePath(relative(EXAMPLES, token.meta.src))
    if (source && !source.startsWith('..')) token.info += ` example-file=${encodeURI(source)}`
    return renderFence(tokens, index, options, env, self)
  }
}
