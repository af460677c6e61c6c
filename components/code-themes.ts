/** Shiki themes whose every token, comments included, has AA contrast on the site's surfaces. */
export const CODE_THEMES = {
  light: 'github-light-high-contrast',
  dark: 'github-dark-default',
} as const
