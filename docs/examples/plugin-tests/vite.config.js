import { defineConfig } from 'vite'
import { tests } from './tests.js'

// Stands in for a test runner, and shows the results in the page.
function testRunner() {
  return {
    name: 'test-runner',
    resolveId: {
      filter: { id: /^virtual:results$/ },
      handler: (source) => '\0' + source,
    },
    load: {
      filter: { id: /^\0virtual:results$/ },
      async handler() {
        const rows = []
        for (const [name, test] of Object.entries(tests)) {
          try {
            await test()
            rows.push([name, '✓ passes'])
          } catch (error) {
            rows.push([name, `✗ fails: ${error.message.split(/:?\n/)[0]}`])
          }
        }
        return `export default ${JSON.stringify(rows)}`
      },
    },
  }
}

export default defineConfig({ plugins: [testRunner()] })
