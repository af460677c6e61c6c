import { setTimeout as sleep } from 'node:timers/promises'
import { defineConfig } from 'vite'

export default defineConfig({
  plugins: [racer('tortoise', 300), racer('hare', 0)],
})

/** @returns {import('vite').Plugin} */
function racer(name, delay) {
  const filter = { id: /virtual:race$/ }
  return {
    name,

    // Parallel
    async buildStart() {
      console.log(`${name} starts`)
      await sleep(delay)
      console.log(`${name} finishes`)
    },

    // First
    resolveId: { filter, handler: () => '\0virtual:race' },
    load: {
      filter,
      handler: () => `export const steps = ['loaded by ${name}']\n`,
    },

    // Sequential
    transform: {
      filter,
      handler: (code) => ({
        code: `${code}steps.push('transformed by ${name}')\n`,
        map: null,
      }),
    },
  }
}
