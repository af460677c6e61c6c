import { THREAD_COUNT } from './prepared.ts'

/** The part of emnapi's thread manager that is used here. */
export interface ThreadManager {
  allocateUnusedWorker(): Worker
  loadWasmModuleToWorker(worker: Worker): Promise<unknown>
  unusedWorkers: Worker[]
}

/** Unlike the binding's own pool, this one is filled with nothing waiting for it. */
export function keepThreadsReady(
  threads: ThreadManager,
  binding: { startAsyncRuntime(): void },
): void {
  for (let count = 0; count < THREAD_COUNT; count++) {
    // Whoever needs a thread that failed to load reports it.
    threads.loadWasmModuleToWorker(threads.allocateUnusedWorker()).catch(() => {})
  }
  // Threads are taken from the end, and the oldest are ready first.
  threads.unusedWorkers.reverse()
  // Rolldown ends its runtime whenever nothing holds it, and would start one, with a new thread,
  // for nearly every call to a plugin written in Rust. This hold is never released.
  binding.startAsyncRuntime()
}
