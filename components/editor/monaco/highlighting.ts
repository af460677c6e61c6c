import { shikiToMonaco } from '@shikijs/monaco'
import { createHighlighterCoreSync, type ThemeRegistration } from 'shiki/core'
import { createJavaScriptRegexEngine } from 'shiki/engine/javascript'
import darkTheme from 'shiki/themes/github-dark-default.mjs'
import lightTheme from 'shiki/themes/github-light-high-contrast.mjs'
import { CODE_THEMES } from '../../code-themes.ts'
import { LANGUAGES, type Language } from '../language.ts'
import { editor, languages } from './api.ts'
import { LANGUAGE_SOURCES } from './grammars.ts'

const highlighter = createHighlighterCoreSync({
  engine: createJavaScriptRegexEngine({ forgiving: true }),
  themes: [lightTheme, darkTheme].map(withQuietChrome),
  langs: [],
})

/** Rainbow brackets and a boxed current line would differ from the static view. */
function withQuietChrome(theme: ThemeRegistration): ThemeRegistration {
  const isDark = theme.type === 'dark'
  const colors = {
    ...theme.colors,
    'editor.lineHighlightBackground': isDark ? '#ffffff0a' : '#0000000a',
    'editor.lineHighlightBorder': '#00000000',
    'editor.selectionBackground': isDark ? '#52d3dc40' : '#0d949e38',
    'editor.inactiveSelectionBackground': isDark ? '#52d3dc22' : '#0d949e1f',
    'editor.selectionForeground': '#00000000',
    'scrollbar.shadow': '#00000000',
  }
  return { ...theme, colors }
}

/** Resolves once text in the language can be coloured. */
export async function loadLanguage(language: Language | 'plaintext'): Promise<void> {
  if (language === 'plaintext') return
  const { grammars, rules } = LANGUAGE_SOURCES[language]
  const [{ conf }] = await Promise.all([rules(), highlighter.loadLanguage(...grammars)])
  languages.setLanguageConfiguration(language, { ...conf, colorizedBracketPairs: [] })
}

/** Holds a tokenizer back until Monaco first needs it and its grammar has arrived. */
function registerLazily(language: Language, tokenizer: languages.TokensProvider): void {
  languages.registerTokensProviderFactory(language, {
    create: () => loadLanguage(language).then(() => tokenizer),
  })
}

function followSiteTheme(): void {
  const root = document.documentElement
  let current: string | undefined
  const apply = (): void => {
    const theme = root.classList.contains('dark') ? CODE_THEMES.dark : CODE_THEMES.light
    if (theme !== current) editor.setTheme((current = theme))
  }
  new MutationObserver(apply).observe(root, { attributeFilter: ['class'] })
  apply()
}

for (const id of LANGUAGES) languages.register({ id, aliases: LANGUAGE_SOURCES[id].aliases })
shikiToMonaco({ ...highlighter, getLoadedLanguages: () => LANGUAGES }, {
  editor,
  languages: { ...languages, setTokensProvider: registerLazily },
} as unknown as Parameters<typeof shikiToMonaco>[1])
followSiteTheme()
