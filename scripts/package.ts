import { ensureLocalBuild } from './build/local.ts'

await ensureLocalBuild()
