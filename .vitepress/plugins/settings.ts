import type { Plugin } from 'vite'
import type { SiteSettings } from '../../playground/settings.ts'

const ID = 'virtual:hookscope/settings'

export function settingsPlugin(settings: SiteSettings): Plugin {
  return {
    name: 'hookscope:settings',
    resolveId: { filter: { id: new RegExp(`^${ID}$`) }, handler: (id) => `\0${id}` },
    load: {
      filter: { id: new RegExp(`^\0${ID}$`) },
      handler: () => `export default ${JSON.stringify(settings)}`,
    },
  }
}
