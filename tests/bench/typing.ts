import { randomName, virtualConfig } from '../support/sandbox.ts'
import { type Bench, type Figure, inNewProfile, openAndRest, timeRun } from './playground.ts'
import { benchProject, CONFIG, LEAF } from './project.ts'
import { medians } from './timing.ts'

const KEYS = 60
const KEY_GAP_MS = 80

// Each question is put to about seven plugins, and each of those calls makes two events.
const FLOOD = `configureServer({ middlewares, environments }) {
  middlewares.use('/flood', async (req, res) => {
    for (let index = 0; index < 7200; index++) {
      await environments.client.pluginContainer.resolveId('virtual:nothing' + index)
      if (index % 40 === 0) await new Promise((resolve) => setTimeout(resolve, 10))
    }
    res.end()
  })
}`

const TIME_KEYS = `window.delays = []
addEventListener('keydown', ({ timeStamp }) => {
  requestAnimationFrame(() => setTimeout(() => delays.push(performance.now() - timeStamp)))
}, true)`

/** From a key to the frame after it, for the key that nine in ten are quicker than. */
export async function measureTyping(bench: Bench): Promise<Figure[]> {
  const times = await medians(Math.min(bench.runs, 3), () =>
    inNewProfile(bench, async (profile) => {
      const word = randomName()
      const project = benchProject(word)
      project.files[CONFIG] = virtualConfig('word', word, FLOOD)
      const sandbox = await openAndRest(await profile.newPage(), project)
      const { page } = sandbox
      await timeRun(sandbox, word)
      await sandbox.type(LEAF, `export default 1 // `)
      await page.waitForTimeout(5000)
      await page.evaluate(TIME_KEYS)

      async function slowKey(): Promise<number> {
        await page.keyboard.type('1'.repeat(KEYS), { delay: KEY_GAP_MS })
        const delays = await page.evaluate<number[]>('delays.splice(0)')
        return delays.sort((a, b) => a - b)[Math.floor(delays.length * 0.9)]
      }
      const against = await slowKey()
      await page.waitForTimeout(2000)
      await page.frame('preview')!.evaluate(`void fetch('/flood')`)
      return { against, value: await slowKey() }
    }),
  )
  return [
    { measure: 'A keystroke while 100,000 events arrive, against at rest', unit: 'ms', ...times },
  ]
}
