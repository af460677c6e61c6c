import init from 'lightningcss-wasm'
import wasm from 'virtual:lightningcss-asset'
import { downloadAssets } from '../worker/assets.ts'

const [bytes] = await downloadAssets('Downloading Lightning CSS', [wasm])
// It takes a promise of the bytes too, though its types name only addresses.
await init(Promise.resolve(bytes) as unknown as URL)

export * from 'lightningcss-wasm'
