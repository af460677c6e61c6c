/** Draws the null byte, which is otherwise invisible, as the two characters `\0`. */
export function visible(text: string): string {
  return text.replaceAll('\0', '\\0')
}

export function countOf(count: number, noun: string): string {
  return `${count.toLocaleString('en-US')} ${noun}${count === 1 ? '' : 's'}`
}

export function countLines(code: string): number {
  return code ? code.replace(/\n$/, '').split('\n').length : 0
}

export function firstLine(text: string): string {
  return text.trimStart().split('\n', 1)[0]
}

export function formatDuration(milliseconds: number): string {
  if (milliseconds < 0.1) return '<0.1 ms'
  if (milliseconds >= 999.5) return `${(milliseconds / 1000).toFixed(2)} s`
  return `${milliseconds.toFixed(milliseconds < 9.95 ? 1 : 0)} ms`
}

/** In powers of 1,000, as Vite's own build report has them. */
export function formatSize(bytes: number): string {
  if (bytes < 1000) return `${bytes} B`
  return bytes < 1e6 ? `${(bytes / 1e3).toFixed(1)} kB` : `${(bytes / 1e6).toFixed(2)} MB`
}
