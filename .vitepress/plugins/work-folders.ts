import { join } from 'node:path'
import type { Plugin } from 'vite'
import { CACHE } from '../paths.ts'

/** Lets several builds and dev servers run in one checkout without sharing scratch files. */
export function workFoldersPlugin(): Plugin {
  return {
    name: 'hookscope:work-folders',
    config(config, { command }) {
      if (command === 'serve') return { cacheDir: join(CACHE, `deps-${config.server?.port ?? 0}`) }
      // VitePress has no option for this. It reads the field after the client build, which is first.
      if (config.vitepress) config.vitepress.tempDir = join(CACHE, `render-${process.pid}`)
    },
  }
}
