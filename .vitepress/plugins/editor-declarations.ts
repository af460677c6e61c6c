import ts from 'typescript'
import { normalizePath } from 'vite'
import { COMPILER_OPTIONS } from '../../components/editor/types/compiler-options.ts'
import type { Declarations } from '../../components/editor/types/typed-project.ts'
import { BUILT_IN_PACKAGES } from '../../playground/engines/browser/packages.ts'

const SUBPATHS = [
  'vite/module-runner',
  'rolldown/filter',
  'rolldown/plugins',
  'rolldown/utils',
  'tailwindcss/resolveConfig',
  'vue/server-renderer',
]

/** Vite's types mention these optional peers, which only the site's own tools install. */
const NOT_FOR_READERS = /\/node_modules\/(esbuild|tsx|jiti|terser)\//

/** The files that TypeScript reads to check a project that imports every allowed package. */
export function collectDeclarations(root: string): Declarations {
  const entry = normalizePath(`${root}/editor-types-entry.ts`)
  const specifiers = [...BUILT_IN_PACKAGES, ...SUBPATHS]
  const entryText = [
    `export type Keys = import('vite').Plugin`,
    ...specifiers.map((specifier) => `import '${specifier}'`),
  ].join('\n')

  // Without `realpath`, every package keeps the path that it is imported by.
  const options = { ...COMPILER_OPTIONS, preserveSymlinks: true }
  const files: Record<string, string> = {}
  const host = ts.createCompilerHost(options)
  host.getCurrentDirectory = () => root
  host.fileExists = (path) => !NOT_FOR_READERS.test(path) && ts.sys.fileExists(path)
  host.readFile = (path) => {
    if (path === entry) return entryText
    const text = ts.sys.readFile(path)
    const start = path.indexOf(
      '/node_modules/',
      path.startsWith(normalizePath(root)) ? root.length - 1 : 0,
    )
    if (text !== undefined && start >= 0) files[path.slice(start)] = text
    return text
  }

  const program = ts.createProgram([entry], options, host)
  const checker = program.getTypeChecker()
  const plugin = checker.getTypeAtLocation(program.getSourceFile(entry)!.statements[0])
  const pluginKeys = plugin.getProperties().map(({ name }) => name)
  if (!pluginKeys.includes('resolveId')) throw new Error("Vite's Plugin type was not found")
  return { files, pluginKeys }
}
