import type { LanguageInput } from 'shiki/core'
import type { Language } from '../language.ts'
import type { languages } from './api.ts'

interface LanguageSource {
  /** Shiki's grammars: the language's own, then any that it embeds on demand. */
  grammars: LanguageInput[]
  /** Brackets, comments and indentation, which a grammar does not describe. */
  rules(): Promise<{ conf: languages.LanguageConfiguration }>
  /** Names that a code fence in a hover may use. */
  aliases?: string[]
}

const scriptRules = () => import('monaco-editor/languages/definitions/typescript/typescript')
const markupRules = () => import('monaco-editor/languages/definitions/html/html')
const scss = () => import('shiki/langs/scss.mjs')

export const LANGUAGE_SOURCES: Record<Language, LanguageSource> = {
  javascript: {
    grammars: [() => import('shiki/langs/javascript.mjs')],
    rules: scriptRules,
    aliases: ['js'],
  },
  typescript: {
    grammars: [() => import('shiki/langs/typescript.mjs')],
    rules: scriptRules,
    aliases: ['ts'],
  },
  jsx: { grammars: [() => import('shiki/langs/jsx.mjs')], rules: scriptRules },
  tsx: { grammars: [() => import('shiki/langs/tsx.mjs')], rules: scriptRules },
  json: { grammars: [() => import('shiki/langs/json.mjs')], rules: scriptRules },
  html: { grammars: [() => import('shiki/langs/html.mjs')], rules: markupRules },
  vue: { grammars: [() => import('shiki/langs/vue.mjs'), scss], rules: markupRules },
  css: {
    grammars: [() => import('shiki/langs/css.mjs')],
    rules: () => import('monaco-editor/languages/definitions/css/css'),
  },
  scss: { grammars: [scss], rules: () => import('monaco-editor/languages/definitions/scss/scss') },
  markdown: {
    grammars: [() => import('shiki/langs/markdown.mjs')],
    rules: () => import('monaco-editor/languages/definitions/markdown/markdown'),
  },
  dotenv: {
    grammars: [() => import('shiki/langs/dotenv.mjs')],
    rules: () => import('monaco-editor/languages/definitions/ini/ini'),
  },
}
