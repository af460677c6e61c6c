/** A quoted value may span lines; an unquoted one ends at a comment. */
const ENTRY =
  /^[ \t]*(?:export[ \t]+)?([^\s#=][^\n=]*?)[ \t]*=[ \t]*(?:"([^"]*)"|'([^']*)'|`([^`]*)`|(["'`].*)|([^\n#]*))/gm

/** `util.parseEnv`, which is how Vite reads `.env` files. Like Node, it sorts the names. */
export function parseEnv(content: string): Record<string, string> {
  const values = new Map<string, string>()
  for (const entry of content.replaceAll('\r', '').matchAll(ENTRY)) {
    const [, name, double, single, backtick, unclosed, bare] = entry
    values.set(
      name,
      double?.replaceAll('\\n', '\n') ?? single ?? backtick ?? unclosed ?? bare.trim(),
    )
  }
  return Object.fromEntries([...values].sort(([first], [second]) => (first < second ? -1 : 1)))
}
