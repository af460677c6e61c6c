import fc from 'fast-check'

/** Fixed, so that a failure repeats. */
export const SEEDED = { seed: 20_261_220, numRuns: 100 }

const name = fc.oneof(
  fc.constantFrom('src', 'constructor', 'toString', 'a b', 'é', '日本語', '😀', '%20', '#', '1'),
  fc.stringMatching(/^[a-z][\w-]{0,8}$/),
)

const pathEndingIn = (...extensions) =>
  fc
    .tuple(fc.array(name, { minLength: 1, maxLength: 4 }), fc.constantFrom(...extensions))
    .map(([names, extension]) => `${names.join('/')}.${extension}`)

/** Text and binary files. Only files have a dot in their name, so none collides with a folder. */
export function projectFiles(text) {
  const options = { maxKeys: 6, noNullPrototype: true }
  return fc
    .tuple(
      fc.dictionary(pathEndingIn('js', 'html', 'txt'), text, options),
      fc.dictionary(pathEndingIn('png', 'woff2'), fc.uint8Array({ maxLength: 300 }), options),
      text,
    )
    .map(([texts, binaries, page]) => ({ ...texts, ...binaries, 'index.html': page }))
}
