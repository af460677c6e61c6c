import { readFile } from 'node:fs/promises'

export type Flags = Record<string, boolean>

export async function readFlags(path: string): Promise<Flags> {
  const data = await readJson(path)
  if (typeof data !== 'object' || data === null || Array.isArray(data)) {
    throw new Error(`${path} must hold an object, such as { "search": true }`)
  }
  for (const [name, value] of Object.entries(data)) {
    if (typeof value !== 'boolean') {
      throw new Error(`The flag "${name}" in ${path} must be true or false`)
    }
  }
  return data as Flags
}

async function readJson(path: string): Promise<unknown> {
  try {
    const text = await readFile(path, 'utf8')
    // Some Windows editors start a file with a byte order mark.
    return JSON.parse(text.replace(/^\uFEFF/, ''))
  } catch (cause) {
    throw new Error(`Cannot read flags from ${path}: ${(cause as Error).message}`, { cause })
  }
}
