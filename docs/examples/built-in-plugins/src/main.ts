import { addRow } from './table.js'

export const pages: object = import.meta.glob('./pages/*.js')

addRow(['Plugin', 'Types', 'Glob', 'Import'], 'th')
