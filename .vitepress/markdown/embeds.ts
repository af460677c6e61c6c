import { join } from 'node:path'
import { normalizePath } from 'vite'
import type { MarkdownRenderer } from 'vitepress'
import { COMPONENTS } from '../paths.ts'
import { TAGS, type Attributes } from './tags.ts'

const COMMENT_OR_TAG = new RegExp(
  `<!--[^]*?-->|<(${Object.keys(TAGS).join('|')})(?=[\\s/>])((?:"[^"]*"|'[^']*'|[^>"'])*)>`,
  'g',
)
const ATTRIBUTE = /([^\s=/]+)=(?:"([^"]*)"|'([^']*)')/g
const SCRIPT_SETUP = /^<script\s[^>]*\bsetup\b[^>]*>/

function parseAttributes(text: string): Attributes {
  const matches = [...text.matchAll(ATTRIBUTE)]
  return Object.fromEntries(matches.map(([, name, double, single]) => [name, double ?? single]))
}

/** Gives each known tag its `data`, and notes in `imports` what it needs, by module. */
function bindTags(html: string, imports: Map<string, string>): string {
  return html.replace(COMMENT_OR_TAG, (tag, name: string | undefined, attributes: string) => {
    if (!name) return tag
    const { component, data } = TAGS[name]
    imports.set(normalizePath(join(COMPONENTS, component)), name)
    if (!data) return tag
    try {
      const module = data(parseAttributes(attributes))
      if (!imports.has(module)) imports.set(module, `embeddedData${imports.size}`)
      return `<${name} :data="${imports.get(module)}"${attributes}>`
    } catch (error) {
      throw new Error(`${tag}\n${error instanceof Error ? error.message : error}`, { cause: error })
    }
  })
}

/** Imports components and examples page by page, so that a page carries only what it shows. */
export function embedsRule(md: MarkdownRenderer): void {
  md.core.ruler.push('hookscope-embeds', (state) => {
    const imports = new Map<string, string>()
    for (const token of state.tokens.flatMap((block) => block.children ?? block)) {
      if (token.type.startsWith('html_')) token.content = bindTags(token.content, imports)
    }
    if (imports.size === 0) return

    let script = state.tokens.find(
      (token) => token.type === 'html_block' && SCRIPT_SETUP.test(token.content),
    )
    if (!script) {
      script = new state.Token('html_block', '', 0)
      script.content = '<script setup>\n</script>\n'
      state.tokens.push(script)
    }
    const lines = [...imports].map(
      ([module, name]) => `import ${name} from ${JSON.stringify(module)}`,
    )
    script.content = script.content.replace(SCRIPT_SETUP, (open) => [open, ...lines, ''].join('\n'))
  })
}
