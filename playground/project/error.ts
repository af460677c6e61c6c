export type RefusalKind =
  | 'too-large'
  | 'too-many-files'
  | 'cut-off'
  | 'corrupt'
  | 'encrypted'
  | 'malformed'
  | 'newer-version'
  | 'bad-path'
  | 'collision'
  | 'empty'
  | 'unreadable'

/** Input that cannot become a project. The message is written for the reader. */
export class ProjectError extends Error {
  override name = 'ProjectError'
  readonly kind: RefusalKind

  constructor(kind: RefusalKind, message: string, options?: ErrorOptions) {
    super(message, options)
    this.kind = kind
  }
}

/** Quotes a reader's text for a message: control characters made visible, the length bounded. */
export function quote(text: string): string {
  const short = text.length > 120 ? `${text.slice(0, 80)}…${text.slice(-30)}` : text
  const visible = short.replace(/[\0-\x1f\x7f]/g, (character) =>
    character === '\0' ? '\\0' : `\\x${character.charCodeAt(0).toString(16).padStart(2, '0')}`,
  )
  return `“${visible}”`
}
