// The entry of the bundle that holds Vite. Nothing runs while its top level is on the stack: with
// DevTools open, the first error that a library threw and caught there had V8 parse it all again.
export function load(): Promise<typeof import('./boot.ts')> {
  return import('./boot.ts')
}
