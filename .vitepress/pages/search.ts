import type { DefaultTheme } from 'vitepress'

/**
 * Keeps `\0` and `__x00__` as words, which the default would break up as punctuation.
 * VitePress sends this function's source to the browser, so it may use nothing outside itself.
 */
export function tokenize(text: string): string[] {
  return text.replace(/&#?\w+;/g, ' ').match(/\\0|__x00__|[\p{L}\p{N}]+/gu) ?? []
}

export const search: DefaultTheme.Config['search'] = {
  provider: 'local',
  options: {
    detailedView: true,
    miniSearch: { options: { tokenize } },
    async _render(source, env, md) {
      const searchEnv = { ...env, plainCode: true }
      const html = await md.renderAsync(source, searchEnv)
      return searchEnv.frontmatter?.search === false ? '' : html
    },
  },
}
