import { relative } from 'node:path'
import { removeTwoslashNotations } from 'twoslash/core'
import { normalizePath } from 'vite'
import type { MarkdownRenderer } from 'vitepress'
import { EXAMPLES } from '../paths.ts'
import { escapeHtml } from './html.ts'

function plainCode(code: string): string {
  return escapeHtml(removeTwoslashNotations(code))
}

/** Tells `typeHovers` which example's file a block was included from. */
export function codeBlocksRule(md: MarkdownRenderer): void {
  const renderFence = md.renderer.rules.fence!
  md.renderer.rules.fence = (tokens, index, options, env, self) => {
    const token = tokens[index]
    const source = token.meta?.src && normalizePath(relative(EXAMPLES, token.meta.src))
    if (source && !source.startsWith('..')) token.info += ` example-file=${encodeURI(source)}`
    // The search index needs the words alone, and highlighting is most of the cost of a page.
    const highlight = env.plainCode ? plainCode : options.highlight
    return renderFence(tokens, index, { ...options, highlight }, env, self)
  }
}
