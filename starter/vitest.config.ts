import { defineConfig } from 'vitest/config'

export default defineConfig({
  test: {
    // The tests start real servers and builds, which a busy machine slows down.
    testTimeout: 60_000,
    expect: { poll: { timeout: 30_000, interval: 250 } },
  },
})
