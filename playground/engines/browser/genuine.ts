/** Some hosts answer for a missing file with their home page. */
export function isGenuineAsset({ ok, headers }: Response): boolean {
  return ok && !headers.get('content-type')?.includes('text/html')
}
