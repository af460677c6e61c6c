import { DEFAULT_ADDRESS, urlOf } from '../playground/cli/address.ts'
import { serveBuild } from '../playground/cli/serve.ts'
import { ensureLocalBuild } from './build/local.ts'
import { runTool } from './setup/commands.ts'
import { ensureChromium } from './setup/install-browsers.ts'

await ensureChromium()
const servers = process.env.HOOKSCOPE_URL
  ? undefined
  : await serveBuild(await ensureLocalBuild(), { ...DEFAULT_ADDRESS, port: 0 })
if (servers) process.env.HOOKSCOPE_URL = new URL(urlOf(servers)).origin
await runTool('tsx', ['tests/bench/main.ts', ...process.argv.slice(2)])
await servers?.close()
