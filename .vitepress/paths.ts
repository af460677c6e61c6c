import { join } from 'node:path'
import { fileURLToPath } from 'node:url'

export const ROOT = join(fileURLToPath(import.meta.url), '../..')
export const DOCS = join(ROOT, 'docs')
export const EXAMPLES = join(DOCS, 'examples')
export const COMPONENTS = join(ROOT, 'components')
export const CACHE = join(ROOT, '.cache/site')
export const DIST = join(ROOT, 'dist')
