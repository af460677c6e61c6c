import { spawn, type SpawnOptions } from 'node:child_process'
import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import { basename, join } from 'node:path'
import { ROOT } from '../../.vitepress/paths.ts'

const SIGNALS = ['SIGINT', 'SIGTERM'] as const

/** Runs a program in the repository, with this terminal. Rejects unless it succeeds. */
export async function run(
  program: string,
  args: string[],
  options: SpawnOptions = {},
  name: string = basename(program),
): Promise<void> {
  const child = spawn(program, args, { cwd: ROOT, stdio: 'inherit', ...options })
  const stop = (signal: NodeJS.Signals): void => {
    child.kill(signal)
    process.kill(process.pid, signal)
  }
  for (const signal of SIGNALS) process.once(signal, stop)
  try {
    const [code, signal] = await once(child, 'exit')
    if (code !== 0) throw new Error(`${name} failed (${signal ?? `exit code ${code}`}).`)
  } finally {
    for (const signal of SIGNALS) process.off(signal, stop)
  }
}

/** Runs the command of an installed package, with no shell and whatever is on the PATH. */
export function runTool(name: string, args: string[], options?: SpawnOptions): Promise<void> {
  const folder = join(ROOT, 'node_modules', name)
  const { bin } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'))
  const script = join(folder, typeof bin === 'string' ? bin : bin[name])
  return run(process.execPath, [script, ...args], options, name)
}
