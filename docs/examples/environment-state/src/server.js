import { listFile } from './shared.js'

export const render = () => `<a href="${listFile}">Modules</a>`
