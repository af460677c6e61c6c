import { fromBase64, toBase64Url } from './base64.ts'
import { ProjectError, quote } from './error.ts'
import { checkFileCount, checkFiles } from './limits.ts'
import { checkCollisions, normalizePath } from './paths.ts'
import type { EngineName, FileContent, Mode, Project } from './types.ts'

/** The JSON inside a version 1 link. Readers ignore fields that they do not know. */
export interface LinkPayload {
  files: Record<string, string>
  /** Files that are not text, in base64url. */
  binary?: Record<string, string>
  mode?: Mode
  engine?: EngineName
}

const MODES: Mode[] = ['dev', 'build']
const ENGINES: EngineName[] = ['browser', 'webcontainer']

export function malformedLink(reason: string): ProjectError {
  return new ProjectError('malformed', `This link is malformed: ${reason}.`)
}

export function toPayload({ files, mode, engine }: Project): LinkPayload {
  const text: [string, string][] = []
  const binary: [string, string][] = []
  for (const [path, content] of Object.entries(files)) {
    if (typeof content === 'string') text.push([path, content])
    else binary.push([path, toBase64Url(content)])
  }
  return {
    files: Object.fromEntries(text),
    binary: binary.length > 0 ? Object.fromEntries(binary) : undefined,
    mode,
    engine,
  }
}

export function fromPayload(payload: unknown): Project {
  if (!isObject(payload)) throw malformedLink('it does not hold a JSON object')
  const text = readFileMap(payload.files, 'files')
  const binary = readFileMap(payload.binary ?? {}, 'binary')
  const entries: [string, FileContent][] = [...text, ...binary.map(decodeBinaryFile)]
  if (entries.length === 0) throw new ProjectError('empty', 'This link holds no files.')
  checkCollisions(entries.map(([path]) => path))
  const files = Object.fromEntries(entries)
  checkFiles(files)

  const mode = readChoice(payload.mode, 'mode', MODES) ?? 'dev'
  const engine = readChoice(payload.engine, 'engine', ENGINES)
  return engine ? { files, mode, engine } : { files, mode }
}

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value)
}

function readFileMap(value: unknown, field: string): [string, string][] {
  if (!isObject(value)) throw malformedLink(`“${field}” must be an object of paths and contents`)
  const paths = Object.keys(value)
  checkFileCount(paths.length)
  return paths.map((path) => {
    const content = value[path]
    if (typeof content !== 'string') throw malformedLink(`the file ${quote(path)} is not a string`)
    return [normalizePath(path), content]
  })
}

function decodeBinaryFile([path, encoded]: [string, string]): [string, Uint8Array] {
  try {
    return [path, fromBase64(encoded)]
  } catch {
    throw malformedLink(`the binary file ${quote(path)} is not base64`)
  }
}

function readChoice<T extends string>(value: unknown, field: string, choices: T[]): T | undefined {
  if (value === undefined || value === null) return undefined
  const choice = choices.find((candidate) => candidate === value)
  if (choice) return choice
  const given = typeof value === 'string' ? `, not ${quote(value)}` : ''
  throw malformedLink(`“${field}” must be ${choices.map(quote).join(' or ')}${given}`)
}
