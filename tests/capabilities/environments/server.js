import { basename } from 'node:path'
import { h } from 'vue'
import { renderToString } from 'vue/server-renderer'

export const html = await renderToString(h('b', `${basename('/a/ssr.js')} ${import.meta.env.SSR}`))
