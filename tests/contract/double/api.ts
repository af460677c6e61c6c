import type { BootOptions } from '@webcontainer/api'
import type { ContainerApi } from '../../../playground/engines/webcontainer/api.ts'
import { LocalContainer, type Behaviour } from './container.ts'

/** Stands in for `@webcontainer/api`, with the same rules for booting and for the key. */
export class LocalApi implements ContainerApi {
  readonly behaviour: Behaviour
  readonly containers: LocalContainer[] = []
  readonly boots: (BootOptions | undefined)[] = []
  key?: string
  /** A boot waits for this, as the real one waits for StackBlitz. */
  reachable: Promise<void> = Promise.resolve()

  readonly WebContainer = {
    boot: async (options?: BootOptions): Promise<LocalContainer> => {
      this.boots.push(options)
      await this.reachable
      if (this.containers.some((container) => !container.isTornDown)) {
        throw new Error('Only a single WebContainer instance can be booted')
      }
      this.containers.push(new LocalContainer(this.behaviour))
      return this.container
    },
  }

  constructor(behaviour: Behaviour = {}) {
    this.behaviour = behaviour
  }

  get container(): LocalContainer {
    return this.containers[this.containers.length - 1]
  }

  configureAPIKey(key: string): void {
    if (this.boots.length > 0) {
      throw new Error('`configureAPIKey` should always be called before `WebContainer.boot`')
    }
    this.key = key
  }

  close(): void {
    for (const container of this.containers) if (!container.isTornDown) container.teardown()
  }
}
