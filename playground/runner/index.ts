import { BuildRunner } from './build.ts'
import { DevRunner } from './dev.ts'
import { Session } from './session.ts'
import type { Runner, RunnerOptions, ViteModule } from './types.ts'

/**
 * Runs the project in the working directory, and resolves once `ready` or `failed` has been sent.
 * It takes over the console until it is closed, so a process holds one runner at a time.
 */
export async function startRunner(vite: ViteModule, options: RunnerOptions): Promise<Runner> {
  const session = new Session(vite, options)
  const runner = options.mode === 'dev' ? new DevRunner(session) : new BuildRunner(session)
  await runner.start()
  return {
    async close() {
      try {
        await runner.close()
      } finally {
        session.close()
      }
    },
  }
}
