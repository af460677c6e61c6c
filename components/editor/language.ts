import { baseName, extensionOf } from '../../playground/project/paths.ts'

const EXTENSIONS = {
  javascript: ['js', 'mjs', 'cjs'],
  typescript: ['ts', 'mts', 'cts'],
  jsx: ['jsx'],
  tsx: ['tsx'],
  html: ['html', 'htm', 'svg', 'xml'],
  css: ['css', 'pcss', 'postcss'],
  scss: ['scss'],
  json: ['json', 'jsonc', 'map', 'webmanifest'],
  vue: ['vue'],
  markdown: ['md', 'markdown'],
  dotenv: ['env'],
}

export type Language = keyof typeof EXTENSIONS

export const LANGUAGES = Object.keys(EXTENSIONS) as Language[]

export const SCRIPT_LANGUAGES: Language[] = ['javascript', 'typescript', 'jsx', 'tsx']

export function languageOf(path: string): Language | 'plaintext' {
  const extension = extensionOf(path)
  const language = LANGUAGES.find((candidate) => EXTENSIONS[candidate].includes(extension))
  return language ?? (baseName(path).startsWith('.env.') ? 'dotenv' : 'plaintext')
}

export function isScript(path: string): boolean {
  return SCRIPT_LANGUAGES.includes(languageOf(path) as Language)
}
