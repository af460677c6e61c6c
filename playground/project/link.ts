import { deflateSync, FlateErrorCode, Inflate, type FlateError } from 'fflate'
import { fromBase64, toBase64Url } from './base64.ts'
import { ProjectError, quote } from './error.ts'
import { checkFiles, checkSize, MAX_BYTES, toBytes } from './limits.ts'
import { fromPayload, malformedLink, toPayload } from './link-payload.ts'
import type { Project } from './types.ts'

const LINK_VERSION = 1
const LINK_PATTERN = /^#?v(\d+)=(.*)$/s
/** Chromium opens no address over 2 MiB; this leaves room for the rest of it. */
const MAX_LINK_LENGTH = 2_000_000
/** JSON escapes and base64 make the payload larger than the files in it. */
const MAX_PAYLOAD_BYTES = MAX_BYTES * 1.5
/** Deflate expands about 1,000 times at most, so one step overshoots the limit by 4 MB or less. */
const INFLATE_STEP_BYTES = 4096

/** Whether a URL's hash is meant as a project link, of any version and however damaged. */
export function isLink(hash: string): boolean {
  return /^#?v\d+(=|%3D|$)/i.test(hash)
}

/** Gives the hash, `#v1=…`. */
export function encodeLink(project: Project): string {
  checkFiles(project.files)
  const payload = toBytes(JSON.stringify(toPayload(project)))
  checkSize(payload.length, MAX_PAYLOAD_BYTES)
  const link = `#v${LINK_VERSION}=${toBase64Url(deflateSync(payload, { level: 9 }))}`
  if (link.length <= MAX_LINK_LENGTH) return link
  throw new ProjectError(
    'too-large',
    'The project is too large for a link: browsers open no address over 2 MB. Download it as a zip instead.',
  )
}

export function decodeLink(hash: string): Project {
  const [, version, data] = LINK_PATTERN.exec(undoPercentEncoding(hash)) ?? []
  if (version === undefined) {
    throw isLink(hash) ? cutOff() : malformedLink(`it does not start with #v${LINK_VERSION}=`)
  }
  if (Number(version) > LINK_VERSION) {
    throw new ProjectError(
      'newer-version',
      `This link was made by a newer version of Hookscope (link format ${quote(`v${version}`)}; this site reads v${LINK_VERSION}). Reload the page, or open the link on the site that made it.`,
    )
  }
  if (Number(version) < 1) throw malformedLink('there is no link version 0')
  return fromPayload(parseJson(inflateText(readBase64(data))))
}

function cutOff(): ProjectError {
  return new ProjectError(
    'cut-off',
    'This link is cut off: its end is missing. Chat and mail apps shorten long links, so ask for it again or for a zip.',
  )
}

/** Mail and chat apps percent-encode padding, and the line breaks that they add. */
function undoPercentEncoding(hash: string): string {
  return hash.replace(/%([0-7][\da-f])/gi, (_, hex: string) =>
    String.fromCharCode(parseInt(hex, 16)),
  )
}

function readBase64(data: string): Uint8Array {
  // The sentence around a pasted link often leaves its punctuation on the end.
  const digits = /^([\w+/-]*)[=.,;:!?)\]>'"]*$/.exec(data.replace(/\s/g, ''))?.[1]
  if (digits === undefined) throw malformedLink('it has characters that are not base64url')
  if (digits === '') throw cutOff()
  // One digit alone is less than a byte. Inflating tells whether the rest is cut off or damaged.
  return fromBase64(digits.length % 4 === 1 ? digits.slice(0, -1) : digits)
}

function inflateText(packed: Uint8Array): string {
  if (packed.length === 0) throw cutOff()
  const decoder = new TextDecoder('utf-8', { fatal: true })
  let text = ''
  let size = 0
  const inflater = new Inflate((chunk, isLast) => {
    checkSize((size += chunk.length), MAX_PAYLOAD_BYTES)
    text += decoder.decode(chunk, { stream: !isLast })
  })
  try {
    for (let start = 0; start < packed.length; start += INFLATE_STEP_BYTES) {
      const end = start + INFLATE_STEP_BYTES
      inflater.push(packed.subarray(start, end), end >= packed.length)
    }
  } catch (error) {
    if (error instanceof ProjectError) throw error
    if ((error as FlateError).code === FlateErrorCode.UnexpectedEOF) throw cutOff()
    throw new ProjectError(
      'corrupt',
      'This link is damaged: its data is not raw deflate of UTF-8 text. Ask for the link again.',
      { cause: error },
    )
  }
  return text
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text)
  } catch {
    throw malformedLink('what it holds is not valid JSON')
  }
}
