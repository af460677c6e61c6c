import type { Cause } from '../events.ts'
import { isFunction, isObject, replaceMethod, type Fields } from './values.ts'

interface Question {
  call: number
  id: unknown
  importer?: unknown
}

/**
 * In a Rolldown build, `this.resolve` and `this.load` pass through Rust, where the async context is
 * lost. So the open questions are noted, and a call about the same id is put down to its asker.
 */
export class ContextCauses {
  readonly #callByContext = new WeakMap<object, number>()
  readonly #resolving: Question[] = []
  readonly #loading: Question[] = []
  readonly #restores = new Map<object, () => void>()

  /** Notes which call a context belongs to, and gives that call's cause if it is an answer. */
  observe(call: number, hook: string, context: unknown, args: unknown[]): Cause | undefined {
    if (!isObject(context) || !isRolldownContext(context)) return
    this.#callByContext.set(context, call)
    if (!this.#restores.size) this.#watch(context)
    const [first, second] = args
    const question =
      hook === 'resolveId'
        ? this.#resolving.findLast((q) => q.id === first && q.importer === (second ?? undefined))
        : hook === 'load' || hook === 'transform'
          ? this.#loading.find((q) => q.id === (hook === 'load' ? first : second))
          : undefined
    return question && { call: question.call }
  }

  restore(): void {
    for (const restore of this.#restores.values()) restore()
    this.#restores.clear()
  }

  #watch(context: Fields): void {
    let prototype: object | null = context
    while (prototype && !Object.hasOwn(prototype, 'resolve')) {
      prototype = Object.getPrototypeOf(prototype) as object | null
    }
    if (!prototype) return
    const restores = [
      this.#watchMethod(prototype, 'resolve', this.#resolving),
      this.#watchMethod(prototype, 'load', this.#loading),
    ]
    this.#restores.set(prototype, () => restores.forEach((restore) => restore()))
  }

  #watchMethod(prototype: object, name: string, open: Question[]): () => void {
    const calls = this.#callByContext
    return replaceMethod(prototype, name, (original) => {
      return function (...args) {
        const answer = original.apply(this, args)
        const call = calls.get(this as object)
        if (!call || !(answer instanceof Promise)) return answer
        const [subject, importer] = args
        const id = isObject(subject) ? subject.id : subject
        const question = { call, id, importer: importer ?? undefined }
        open.push(question)
        const close = (): unknown => open.splice(open.indexOf(question), 1)
        answer.then(close, close)
        return answer
      }
    })
  }
}

function isRolldownContext(context: Fields): boolean {
  const { meta, environment } = context
  if (!isObject(meta) || !meta.rolldownVersion || !isFunction(context.resolve)) return false
  return !isObject(environment) || environment.mode === 'build'
}
