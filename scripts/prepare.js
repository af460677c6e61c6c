// npm runs `prepare` before it packs this folder, which is also how it installs from a git URL, and
// again after installing this folder's own packages. Only the first needs a build.
import { realpathSync } from 'node:fs'

const { npm_command: command, npm_config_local_prefix: project = '.' } = process.env
const isOwnProject = realpathSync(project) === realpathSync('.')

if (command === 'pack' || command === 'publish' || !isOwnProject) {
  process.argv.splice(2, 0, 'package')
  await import('./run.js')
}
