import { readdirSync } from 'node:fs'
import { createServer as createHttpServer } from 'node:http'
import * as vite from 'vite'

const quiet = { configFile: false, logLevel: 'silent' }

export const probes = {
  oxc: async () => (await vite.transformWithOxc('const a: 1 = <b c="d" />', 'a.tsx')).code,
  parse: async () => [vite.parseAst('é + 1').body[0].end, (await vite.parseAstAsync('a')).type],
  // Half of a surrogate pair, as `slice` can leave it, on its way to Rust.
  halfPair: () =>
    ['\ud83d', '\ude00', '\ude00\ud83d', '😀'].flatMap((half) =>
      ['', 'é'.repeat(2000)].map((padding) => {
        const [{ expression }] = vite.parseAst(`("${padding}${half}ab")`).body
        return escape(expression.value.slice(padding.length))
      }),
    ),
  minify: async () => (await vite.minify('a.js', 'export const long = 1 + 1')).code,
  filter: () => ['a.js', '\0a.js'].map(vite.createFilter(/\.js$/)),
  workspace: () => vite.searchForWorkspaceRoot(process.cwd()) === process.cwd(),
  runnerImport: async () => (await vite.runnerImport('./double.ts')).module.double(4),
  async library() {
    const lib = {
      entry: 'double.ts',
      name: 'Double',
      fileName: 'double',
      formats: ['es', 'cjs', 'umd'],
    }
    const builds = await vite.build({ ...quiet, build: { lib, outDir: 'lib', sourcemap: true } })
    return [
      readdirSync('lib'),
      builds.map(({ output }) => [output[0].code, output[0].map.mappings]),
    ]
  },
  async middlewareMode() {
    const server = await vite.createServer({
      ...quiet,
      server: { middlewareMode: true, ws: false },
    })
    const http = createHttpServer(server.middlewares)
    await new Promise((resolve) => http.listen(0, '127.0.0.1', resolve))
    const response = await fetch(`http://127.0.0.1:${http.address().port}/double.ts`)
    const code = (await response.text()).split('//#')[0]
    http.close()
    await server.close()
    return code
  },
  async ssrError() {
    const broken = {
      resolveId: (id) => (id === 'broken' ? id : null),
      load: (id) => (id === 'broken' ? '\nlocation.href' : null),
    }
    const server = await vite.createServer({ ...quiet, plugins: [broken], server: { ws: false } })
    const error = await server.ssrLoadModule('broken').catch((thrown) => thrown)
    await server.close()
    return String(error)
  },
}
