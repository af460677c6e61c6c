import fs from 'node:fs'
import { fileURLToPath } from 'node:url'
import { readProjectFolder } from '../../playground/engines/node/examples.ts'

// Each case is a small project around a fault from a public bug report. Its expected.json holds
// what native Vite did with it, recorded without any code of this project.
const FOLDER = fileURLToPath(new URL('../cases/', import.meta.url))

export const MODES = ['dev', 'build'] as const

export const CASES = fs.readdirSync(FOLDER).map((name) => ({
  name,
  files: readProjectFolder(FOLDER + name, ['expected.json']) as Record<string, string>,
  expected: JSON.parse(fs.readFileSync(`${FOLDER}${name}/expected.json`, 'utf8')),
}))
