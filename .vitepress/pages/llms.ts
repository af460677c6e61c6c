import { mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { dirname, extname, join } from 'node:path'
import { findExample } from '../examples/catalog.ts'
import { DOCS } from '../paths.ts'
import type { BuildSettings } from '../settings.ts'
import { FRONT_MATTER, type Section } from './outline.ts'

const FENCE_OR_EMBED =
  /^(`{3,}).*\n[^]*?^\1$|^<<< @\/([^\s#{]+)(?:#([\w.-]+))?.*$|^<(?:Sandbox|Exercise)\s[^>]*?\bexample="([\w-]+)"[^>]*>/gm

function codeBlock(path: string, text: string): string {
  const longest = Math.max(2, ...(text.match(/`+/g) ?? []).map((run) => run.length))
  const fence = '`'.repeat(longest + 1)
  return `${fence}${extname(path).slice(1)} [${path}]\n${text.trimEnd()}\n${fence}`
}

function includedFile(path: string, region: string | undefined): string {
  const text = readFileSync(join(DOCS, path), 'utf8')
  const inRegion = new RegExp(`#region ${region}(?![\\w-]).*\\n([^]*?)\\n.*#endregion`)
  const excerpt = region ? inRegion.exec(text)?.[1] : undefined
  return codeBlock(path.replace(/^examples\/[^/]+\//, ''), excerpt ?? text)
}

function exampleFiles(name: string): string {
  const { manifest, files } = findExample(name)
  const blocks = Object.entries(files).flatMap(([path, content]) =>
    typeof content === 'string' ? codeBlock(path, content) : [],
  )
  return [`Example project: ${manifest.title}`, ...blocks].join('\n\n')
}

/** A page as Markdown that stands alone: included files and sandboxes become code blocks. */
export function standaloneMarkdown(source: string): string {
  return source
    .replace(FRONT_MATTER, '')
    .replace(FENCE_OR_EMBED, (match, fence, path, region, example) => {
      if (fence) return match
      return example ? exampleFiles(example) : includedFile(path, region)
    })
    .trimStart()
}

/** Writes llms.txt, and beside each page the Markdown that it links to. */
export function writeLlmsFiles(outDir: string, outline: Section[], settings: BuildSettings): void {
  const home = settings.siteUrl ?? settings.site.base
  const lines = [
    '# Hookscope',
    '',
    `> A guide to the plugin API of Vite ${settings.site.viteVersion}. What its examples claim is checked on real Vite. It is independent of the Vite team.`,
  ]
  for (const section of outline) {
    lines.push('', `## ${section.title}`, '')
    for (const { link, title, description } of section.pages) {
      const file = `${link.slice(1)}.md`
      lines.push(`- [${title}](${home}${file}): ${description}`)
      mkdirSync(dirname(join(outDir, file)), { recursive: true })
      writeFileSync(join(outDir, file), standaloneMarkdown(readFileSync(join(DOCS, file), 'utf8')))
    }
  }
  writeFileSync(join(outDir, 'llms.txt'), `${lines.join('\n')}\n`)
}
