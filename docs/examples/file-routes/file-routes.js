import { existsSync, readdirSync } from 'node:fs'
import { resolve } from 'node:path'
import { normalizePath } from 'vite'

const PAGE = /\.[jt]s$/

/** `dir` is a folder inside the project's root. */
export function fileRoutes({ dir = 'src/pages' } = {}) {
  let folder
  return {
    name: 'file-routes',
    configResolved(config) {
      folder = normalizePath(resolve(config.root, dir))
    },
    resolveId: {
      filter: { id: /^virtual:routes$/ },
      handler: (source) => '\0' + source,
    },
    load: {
      filter: { id: /^\0virtual:routes$/ },
      handler() {
        const routes = findPages(folder).map((file) => {
          const path = JSON.stringify(pathOf(file))
          const source = JSON.stringify(normalizePath(`/${dir}/${file}`))
          return `  { path: ${path}, load: () => import(${source}) },\n`
        })
        return `export default [\n${routes.join('')}]`
      },
    },
    // An edit leaves the list as it is. A new or deleted page does not.
    hotUpdate({ type, file, modules }) {
      const isPage = file.startsWith(`${folder}/`) && PAGE.test(file)
      if (type === 'update' || !isPage) return
      const { moduleGraph } = this.environment
      const list = moduleGraph.getModuleById('\0virtual:routes')
      if (list) return [...modules, list]
    },
  }
}

function findPages(folder) {
  if (!existsSync(folder)) return []
  return readdirSync(folder, { recursive: true })
    .map(normalizePath)
    .filter((file) => PAGE.test(file))
    .sort((a, b) => pathOf(a).localeCompare(pathOf(b), 'en'))
}

// shop/tea.js gives /shop/tea, and shop/index.js gives /shop.
function pathOf(file) {
  return '/' + file.replace(PAGE, '').replace(/(^|\/)index$/, '')
}
