import fs from 'node:fs'
import { maxHeaderSize, METHODS, STATUS_CODES } from 'node:http'
import { join } from 'node:path'
import type { OutputChunk } from 'rolldown'
import type { EngineManifest } from '../../playground/engines/browser/protocol.ts'
import { fetchBinding } from './binding.ts'
import { bundle, dataModules } from './bundle.ts'
import { nodeCode } from './node-code.ts'
import { nodeFunctionNames, nodeLayer } from './node-layer.ts'
import type { Output } from './output.ts'
import { MODULES, SOURCE } from './paths.ts'
import { substitute, THREAD_SUBSTITUTIONS, workerSubstitutions } from './substitutions.ts'

/** What Vite and Rolldown read from their own folders while they run. */
const TOOLCHAIN_FILES = [
  'vite/package.json',
  'vite/dist/client/client.mjs',
  'vite/dist/client/env.mjs',
  'vite/dist/client/bundledDevClient.mjs',
  'rolldown/package.json',
  'rolldown/dist/experimental-runtime.mjs',
]

/** Chunks that only some projects need, which therefore stay out of the first download. */
const ON_DEMAND = /^(lightningcss|lexer\.asm|postcss-import|build)$/

function neededAtOnce(chunks: OutputChunk[]): OutputChunk[] {
  const needed = new Set(
    chunks.filter(({ isDynamicEntry, name }) => isDynamicEntry && !ON_DEMAND.test(name)),
  )
  for (const { imports } of [chunks[0], ...needed]) {
    for (const chunk of chunks) if (imports.includes(chunk.fileName)) needed.add(chunk)
  }
  needed.delete(chunks[0])
  return [...needed]
}

/** Vite, Rolldown, the runner and the Node layer beneath them. */
export async function emitWorker(
  output: Output,
): Promise<Pick<EngineManifest, 'worker' | 'thread' | 'wasm' | 'scripts'>> {
  const binding = fetchBinding()
  output.credit(binding)
  const [thread] = await bundle(output, {
    input: { thread: join(binding, 'wasi-worker-browser.mjs') },
    plugins: [substitute(THREAD_SUBSTITUTIONS)],
    output: { minify: true },
  })
  const read = (file: string): Buffer => fs.readFileSync(join(MODULES, file))
  const chunks = await bundle(output, {
    input: { worker: join(SOURCE, 'worker/main.ts') },
    // Vite sets and reads NODE_ENV while it runs; the browser platform would fix its value.
    platform: 'neutral',
    resolve: {
      mainFields: ['module', 'main'],
      conditionNames: ['module-sync', 'browser', 'default'],
      alias: { lightningcss: join(SOURCE, 'binding/lightningcss.ts') },
    },
    // The worker's own names for itself are removed, since Node lacks them.
    transform: { define: { self: 'globalThis' } },
    output: { strictExecutionOrder: true },
    plugins: [
      substitute(workerSubstitutions(binding)),
      nodeCode(),
      nodeLayer(),
      dataModules({
        'virtual:node-functions': nodeFunctionNames(),
        'virtual:http-constants': { METHODS, STATUS_CODES, maxHeaderSize },
        'virtual:toolchain-files': Object.fromEntries(
          TOOLCHAIN_FILES.map((file) => [file, read(file).toString()]),
        ),
        'virtual:lightningcss-asset': output.addHashed(
          'lightningcss.wasm',
          read('lightningcss-wasm/lightningcss_node.wasm'),
        ),
      }),
    ],
  })
  const emit = ({ fileName, code }: OutputChunk): EngineManifest['worker'] =>
    output.add(fileName, code)
  chunks.forEach(emit)
  const wasm = fs.readFileSync(join(binding, 'rolldown-binding.wasm32-wasi.wasm'))
  return {
    worker: emit(chunks[0]),
    wasm: output.addHashed('rolldown.wasm', wasm),
    thread: emit(thread),
    scripts: neededAtOnce(chunks).map(emit),
  }
}
