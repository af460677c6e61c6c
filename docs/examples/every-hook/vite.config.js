import { defineConfig } from 'vite'

// An empty hook changes nothing, but it shows in the Timeline.
/** @type {import('vite').Plugin} */
const everyHook = {
  name: 'every-hook',

  config() {},
  configEnvironment() {},
  configResolved() {},

  configureServer() {},
  configurePreviewServer() {},

  buildApp() {},
  options() {},
  buildStart() {
    this.info('A log, so that onLog has one to see.')
  },
  onLog() {},

  // With 'pre' they are asked before Vite's own plugins answer.
  resolveId: { order: 'pre', handler() {} },
  resolveDynamicImport: { order: 'pre', handler() {} },
  load() {},
  transform() {},
  moduleParsed() {},
  transformIndexHtml() {},
  buildEnd() {},

  outputOptions() {},
  renderStart() {},
  resolveFileUrl: { order: 'pre', handler() {} },
  banner: () => '',
  intro: () => '',
  outro: () => '',
  footer: () => '',
  renderChunk() {},
  augmentChunkHash() {},
  renderError() {},
  generateBundle() {},
  writeBundle() {},
  closeBundle() {},

  // Edit src/message.js in dev to see these.
  watchChange() {},
  hotUpdate() {},

  closeServer: ({ reason }) => console.log('closeServer:', reason),
  closePreviewServer: () => console.log('closePreviewServer'),
  closeWatcher: () => console.log('closeWatcher'),
}

// A plugin that has hotUpdate is not asked through the older hook.
const olderHook = { name: 'older-hook', handleHotUpdate() {} }

export default defineConfig({ plugins: [everyHook, olderHook] })
