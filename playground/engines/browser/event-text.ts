// Each plugin's `transform` gets a module's whole code, mostly unchanged. It is sent only once.
import type { EngineEvent } from '../engine.ts'

type Sent = EngineEvent & { sameCode?: true }

/** Follows one stream of events, from either end, and knows the code last seen for each module. */
export class EventText {
  readonly #code = new Map<string | undefined, string>()

  write(events: EngineEvent[]): string {
    return JSON.stringify(
      events.map((event): Sent => {
        if (event.type === 'run') this.#code.clear()
        if (event.type !== 'call' || event.hook !== 'transform') return event
        const [code, ...rest] = event.args
        if (typeof code !== 'string') return event
        if (this.#code.get(event.module) === code) return { ...event, args: rest, sameCode: true }
        this.#code.set(event.module, code)
        return event
      }),
    )
  }

  read(json: string): EngineEvent[] {
    const events: Sent[] = JSON.parse(json)
    // The text comes from the sandbox origin.
    if (!Array.isArray(events)) return []
    for (const event of events) {
      if (event.type === 'run') this.#code.clear()
      if (event.type !== 'call' || event.hook !== 'transform') continue
      const [code] = event.args
      if (event.sameCode) event.args.unshift(this.#code.get(event.module) ?? '')
      else if (typeof code === 'string') this.#code.set(event.module, code)
      delete event.sameCode
    }
    return events
  }
}
