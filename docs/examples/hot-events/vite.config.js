import { readFile } from 'node:fs/promises'
import path from 'node:path'
import { defineConfig, normalizePath } from 'vite'

/** @returns {import('vite').Plugin} */
function notice() {
  let noticeFile = ''
  return {
    name: 'notice',
    apply: 'serve',
    configureServer(server) {
      noticeFile = normalizePath(
        path.join(server.config.root, 'notice.txt'),
      )

      // Answer the one page that asked.
      server.environments.client.hot.on(
        'notice:ask',
        async (_data, client) => {
          const text = await readFile(noticeFile, 'utf8').catch(() => '')
          client.send('notice:text', { text })
        },
      )
    },
    async hotUpdate({ type, file, read }) {
      if (this.environment.name !== 'client' || file !== noticeFile) return

      // Tell every open page.
      const text = type === 'delete' ? '' : await read()
      this.environment.hot.send('notice:text', { text })
    },
  }
}

export default defineConfig({ plugins: [notice()] })
