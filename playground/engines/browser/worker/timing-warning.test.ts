import { expect, test } from 'vitest'
import { createNodeEngine } from '../../node/index.ts'
import { RunObserver } from '../../node/observer.ts'
import { blamesEngineForSlowness } from './timing-warning.ts'

test.concurrent.for([
  ['vite:slow', true],
  ['the-readers-own', false],
])('the warning about a slow plugin named %s is left out: %s', async ([name, isLeftOut]) => {
  const transform = `transform: (code, id) => id.endsWith('main.js') ? wait(4000) : null`
  const files = {
    'vite.config.js': `import { setTimeout as wait } from 'node:timers/promises'
      export default { plugins: [{ name: '${name}', ${transform} }] }`,
    'index.html': '<script type="module" src="/main.js"></script>',
    'main.js': 'console.log(1)',
  }
  const engine = createNodeEngine()
  const observer = new RunObserver(engine)
  await engine.start({ files, mode: 'build' })
  await observer.outcome().finally(engine.dispose)
  const warnings = observer.events.filter((event) => /PLUGIN_TIMINGS/.test(JSON.stringify(event)))
  expect(warnings.map(({ type }) => type)).toContain('problem')
  expect(observer.events.filter(blamesEngineForSlowness)).toEqual(isLeftOut ? warnings : [])
})
