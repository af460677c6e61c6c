import { bundledLanguages, codeToHtml } from 'shiki'
import { CODE_THEMES } from '../../components/code-themes.ts'
import type { ProjectFiles } from '../../playground/project/types.ts'

function languageOf(path: string): string {
  if (/(^|\/)\.env(\.|$)/.test(path)) return 'dotenv'
  const extension = path.slice(path.lastIndexOf('.') + 1)
  if (extension === 'svg') return 'xml'
  return Object.hasOwn(bundledLanguages, extension) ? extension : 'text'
}

export async function highlightFiles(files: ProjectFiles): Promise<Record<string, string>> {
  const highlighted: Record<string, string> = {}
  for (const [path, content] of Object.entries(files)) {
    if (typeof content !== 'string') continue
    highlighted[path] = await codeToHtml(content, {
      lang: languageOf(path),
      themes: CODE_THEMES,
      defaultColor: false,
      // On a busy machine the default limit leaves the rest of a line uncoloured.
      tokenizeTimeLimit: 0,
    })
  }
  return highlighted
}
