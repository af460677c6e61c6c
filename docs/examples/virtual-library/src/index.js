import version from 'virtual:version'

export function describe() {
  return `Library ${version}`
}
