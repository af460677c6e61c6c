import manifest from '../../package.json' with { type: 'json' }
import type { Address } from './address.ts'
import { readArguments, usage, UsageError } from './options.ts'

/** Answers `--help` and `--version`, or else calls `serve`. A failure is reported in one line. */
export async function runCommand(
  command: string,
  serve: (address: Address) => Promise<void>,
): Promise<void> {
  try {
    const request = readArguments(process.argv.slice(2))
    if (request.action === 'serve') await serve({ host: request.host, port: request.port })
    else console.log(request.action === 'help' ? usage(command) : manifest.version)
  } catch (error) {
    const isUsage = error instanceof UsageError
    const hint = isUsage ? `\nRun \`${command} --help\` for the options.` : ''
    console.error(`hookscope: ${(error as Error).message}${hint}`)
    process.exitCode = isUsage ? 2 : 1
  }
}
