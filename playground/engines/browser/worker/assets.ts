import { download } from '../download.ts'
import { type Asset, ENGINE_FOLDER } from '../protocol.ts'
import { emit } from './host-port.ts'

let base: URL

export function setEngineFolder(sandboxUrl: string): void {
  base = new URL(ENGINE_FOLDER, sandboxUrl)
}

export function downloadAssets(label: string, assets: Asset[]): Promise<Blob[]> {
  return download(assets, { label, base, report: (event) => emit([event]) })
}

/** For a file that synchronous code, such as `require`, turns out to need. */
export function downloadAssetNow({ url }: Asset): Uint8Array {
  const request = new XMLHttpRequest()
  request.open('GET', new URL(url, base), false)
  request.responseType = 'arraybuffer'
  request.send()
  if (request.status !== 200) throw new Error(`${url} could not be downloaded (${request.status}).`)
  return new Uint8Array(request.response)
}
