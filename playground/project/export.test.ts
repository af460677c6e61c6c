import { execFile, spawn } from 'node:child_process'
import { randomUUID } from 'node:crypto'
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { promisify, stripVTControlCharacters } from 'node:util'
import { strFromU8, unzipSync } from 'fflate'
import { expect, onTestFinished, test } from 'vitest'
import { exportZip } from './export.ts'

function unpack(zip) {
  const root = mkdtempSync(join(tmpdir(), 'hookscope-export-'))
  onTestFinished(() => rmSync(root, { recursive: true, force: true, maxRetries: 5 }))
  for (const [path, bytes] of Object.entries(unzipSync(zip))) {
    mkdirSync(dirname(join(root, path)), { recursive: true })
    writeFileSync(join(root, path), bytes)
  }
  return root
}

function startDevServer(cwd) {
  const server = spawn('npm', ['run', 'dev', '--', '--host', '127.0.0.1'], { cwd, detached: true })
  onTestFinished(() => void (server.exitCode ?? process.kill(-server.pid, 'SIGKILL')))
  return new Promise((resolve, reject) => {
    let output = ''
    server.stderr.on('data', (chunk) => (output += chunk))
    server.stdout.on('data', (chunk) => {
      const url = /http:\/\/127\.0\.0\.1:\d+\//.exec(stripVTControlCharacters((output += chunk)))
      if (url) resolve(url[0])
    })
    server.on('exit', () => reject(new Error(output)))
  })
}

test('an export runs with npm install and npm run dev', { timeout: 240_000 }, async () => {
  const word = randomUUID()
  const logo = new Uint8Array([137, 80, 78, 71, 0, 255])
  const cwd = unpack(
    exportZip({
      files: {
        'vite.config.js': `import MagicString from 'magic-string'
          const text = new MagicString('export default ').append('"${word}"').toString()
          export default { plugins: [{
            name: 'word',
            resolveId: (id) => (id === 'virtual:word' ? '\\0' + id : null),
            load: (id) => (id === '\\0virtual:word' ? text : null),
          }] }`,
        'src/café.js': "import word from 'virtual:word'\ndocument.body.append(word)",
        'src/style.scss': 'a { b { width: 1px + 2px } }',
        'public/logo.png': logo,
      },
    }),
  )
  await promisify(execFile)('npm', ['install', '--prefer-offline', '--no-audit'], { cwd })
  const url = await startDevServer(cwd)
  const get = (path) => fetch(url + path)

  expect(await (await get('src/café.js')).text()).toContain('/@id/__x00__virtual:word')
  expect(await (await get('@id/__x00__virtual:word')).text()).toContain(word)
  expect(await (await get('src/style.scss')).text()).toContain('width: 3px')
  expect(new Uint8Array(await (await get('logo.png')).arrayBuffer())).toEqual(logo)
})

test('a half-typed package.json does not stop a download', () => {
  const files = unzipSync(exportZip({ files: { 'package.json': '{ "na', 'a.js': 'work' } }))
  expect(Object.values(files).map((bytes) => strFromU8(bytes))).toEqual(['{ "na', 'work'])
})
