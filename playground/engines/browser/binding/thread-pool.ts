/** The part of emnapi's thread manager that is used here. */
export interface ThreadManager {
  allocateUnusedWorker(): Worker
  loadWasmModuleToWorker(worker: Worker): Promise<unknown>
  unusedWorkers: Worker[]
}

/** Rolldown gives each asynchronous call a thread, and a small page keeps this many busy. */
const POOL_SIZE = 5

/**
 * A call that finds no idle thread waits for a whole new worker. So the pool is filled ahead, but
 * unlike the binding's own, with nothing waiting for it.
 */
export function fillThreadPool(threads: ThreadManager): void {
  for (let count = 0; count < POOL_SIZE; count++) {
    // Whoever needs a thread that failed to load reports it.
    threads.loadWasmModuleToWorker(threads.allocateUnusedWorker()).catch(() => {})
  }
  // Threads are taken from the end, and the oldest are ready first.
  threads.unusedWorkers.reverse()
}
