import vue from '@vitejs/plugin-vue'
import autoprefixer from 'autoprefixer'
import MagicString from 'magic-string'
import resolveConfig from 'tailwindcss/resolveConfig.js'

const { theme } = resolveConfig({ content: [], theme: { extend: { colors: { brand: '#123' } } } })

const colours = {
  name: 'colours',
  transform(code) {
    if (!code.includes('__COLOURS__')) return
    const edited = new MagicString(code).replace(
      '__COLOURS__',
      `${theme.colors.brand} ${theme.colors.red[500]}`,
    )
    return { code: edited.toString(), map: edited.generateMap({ hires: true }) }
  },
}

export default {
  plugins: [vue(), colours],
  css: { postcss: { plugins: [autoprefixer({ overrideBrowserslist: ['safari 12'] })] } },
}
