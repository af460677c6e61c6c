import type { MarkdownRenderer } from 'vitepress'

type Token = ReturnType<MarkdownRenderer['parse']>[number]

interface Cell {
  opening: Token
  text: string
}

/** With more than two columns, a longer row leaves a phone one word to a line. */
const LONGEST_NARROW_ROW = 60

function rowsOf(table: Token[]): Cell[][] {
  const rows: Cell[][] = []
  for (const [index, token] of table.entries()) {
    if (token.type === 'tr_open') rows.push([])
    if (token.type !== 'inline') continue
    const text = token.children?.map(({ content }) => content).join('') ?? ''
    rows.at(-1)?.push({ opening: table[index - 1], text })
  }
  return rows
}

function markIfWide(table: Token[]): void {
  const [head, ...body] = rowsOf(table)
  const isLong = (row: Cell[]): boolean =>
    row.reduce((sum, { text }) => sum + text.length, 0) > LONGEST_NARROW_ROW
  if (head.length <= 2 || !body.some(isLong)) return
  table[0].attrJoin('class', 'stacks')
  for (const row of body) {
    row.forEach(({ opening }, column) => opening.attrSet('data-label', head[column].text))
  }
}

/** Labels the cells of a wide table, so that a phone can show each row as a card. */
export function tablesRule(md: MarkdownRenderer): void {
  md.core.ruler.push('stacking-tables', ({ tokens }) => {
    let start = 0
    for (const [index, { type }] of tokens.entries()) {
      if (type === 'table_open') start = index
      if (type === 'table_close') markIfWide(tokens.slice(start, index))
    }
  })
}
