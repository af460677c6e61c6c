import { expect, test } from 'vitest'
import { shouldAskBeforeBoot } from './device.ts'

test.each([
  ['iPhone; CPU iPhone OS 18_0 like Mac OS X', 5, true],
  ['Linux; Android 15; K', 5, true],
  ['Macintosh; Intel Mac OS X 10_15_7', 5, true],
  ['Macintosh; Intel Mac OS X 10_15_7', 0, false],
  ['Windows NT 10.0; Win64; x64', 10, false],
  ['X11; Linux x86_64', 0, false],
])('%s with %i touch points is asked: %s', (system, maxTouchPoints, expected) => {
  expect(shouldAskBeforeBoot({ userAgent: `Mozilla/5.0 (${system})`, maxTouchPoints })).toBe(
    expected,
  )
})
