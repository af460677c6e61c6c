import { spawn } from 'node:child_process'
import { createInterface } from 'node:readline'
import { stripVTControlCharacters } from 'node:util'
import { expect, test } from '@playwright/test'
import { ROOT } from '../../.vitepress/paths.ts'
import { Sandbox } from '../support/sandbox.ts'

test.skip(process.platform === 'win32', 'It stops the command by its process group.')

test('the dev command serves pages whose sandboxes run', { tag: '@slow' }, async ({ page }) => {
  const server = spawn(process.execPath, ['scripts/run.js', 'dev', '--port', '0'], {
    cwd: ROOT,
    detached: true,
    stdio: ['ignore', 'pipe', 'inherit'],
  })
  try {
    const url = await new Promise((resolve, reject) => {
      server.once('exit', () => reject(new Error('The dev command ended.')))
      createInterface(server.stdout).on('line', (line) => {
        const address = /Local:\s+(\S+)/.exec(stripVTControlCharacters(line))?.[1]
        if (address) resolve(address)
      })
    })
    await page.goto(`${url}guide/virtual-modules`)
    const sandbox = new Sandbox(page)
    await expect(sandbox.button('Run')).toBeEnabled({ timeout: 90_000 })
    expect(await sandbox.run()).toBe('ready')
    await sandbox.expectPreview('virtual:greeting')
  } finally {
    process.kill(-server.pid)
  }
})
