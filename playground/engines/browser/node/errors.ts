export function codedError(code: string, message: string, Kind: ErrorConstructor = Error): Error {
  return Object.assign(new Kind(message), { code })
}

export function unsupportedError(what: string): Error {
  return codedError(
    'ERR_HOOKSCOPE_UNSUPPORTED',
    `${what} is not available in the built-in engine, which runs inside the browser. Use the WebContainer engine for this.`,
  )
}

/** Stands in for a function or class that a browser cannot provide. Importing it is harmless. */
export function unsupported(what: string): () => never {
  return function () {
    throw unsupportedError(what)
  }
}
