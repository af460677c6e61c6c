import { parseEnv as nodeParseEnv } from 'node:util'
import { expect, test } from 'vitest'
import { parseEnv } from './parse-env.ts'

test.each([
  'B=1\nA=2\nB=3',
  'A=plain text # note\nB="kept # inside"\nC=\'single\'\nD=`tick`',
  'A="two\nlines"\nB="escaped\\nbreak"\nC=\'not\\nescaped\'',
  '# comment\n\nexport A=1\nEMPTY=\nB=a=b',
  'A=1\r\nB="x"\r\n',
  'A=$B-${C}\nÉ=ü',
])('reads %j as Node does', (content) => {
  expect(Object.entries(parseEnv(content))).toEqual(Object.entries(nodeParseEnv(content)))
})
