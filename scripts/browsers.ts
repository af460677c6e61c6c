import { ensureChromium, ensureFirefox } from './setup/install-browsers.ts'

await ensureChromium()
await ensureFirefox()
