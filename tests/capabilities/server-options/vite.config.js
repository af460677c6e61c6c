const headers = {
  'Content-Security-Policy': "script-src 'self'; frame-ancestors 'none'",
  'X-Frame-Options': 'DENY',
}

export default {
  root: 'site',
  base: './',
  appType: 'mpa',
  envDir: '..',
  resolve: { tsconfigPaths: true },
  server: { port: 5391, headers },
  preview: { headers },
  build: { manifest: 'manifest.json', outDir: '../out', emptyOutDir: true },
}
