import { version } from 'vite'
import { expect, test } from 'vitest'
import { readSettings } from './settings.ts'

test('has defaults, also for variables that are set but empty', () => {
  const defaults = {
    site: { base: '/', sandbox: 'next-port', defaultEngine: 'browser', viteVersion: version },
    deadLinks: 'error',
  }
  expect(readSettings({})).toEqual(defaults)
  expect(readSettings({ HOOKSCOPE_BASE: '', HOOKSCOPE_ENGINE: '' })).toEqual(defaults)
})

test('reads every setting and completes the slashes', () => {
  expect(
    readSettings({
      HOOKSCOPE_BASE: '/learn/v8.4',
      HOOKSCOPE_SANDBOX: 'https://run.example.com',
      HOOKSCOPE_ENGINE: 'webcontainer',
      HOOKSCOPE_WEBCONTAINER_KEY: ' key\n',
      HOOKSCOPE_SITE_URL: 'https://example.com',
      HOOKSCOPE_LINKS: 'warn',
    }),
  ).toEqual({
    site: {
      base: '/learn/v8.4/',
      sandbox: 'https://run.example.com/',
      defaultEngine: 'webcontainer',
      webContainerApiKey: 'key',
      viteVersion: version,
    },
    siteUrl: 'https://example.com/learn/v8.4/',
    deadLinks: 'warn',
  })
  expect(readSettings({ HOOKSCOPE_SANDBOX: '/a/sandbox' }).site.sandbox).toBe('/a/sandbox/')
})

test.each([
  ['HOOKSCOPE_BASE', 'docs/'],
  ['HOOKSCOPE_BASE', './'],
  ['HOOKSCOPE_BASE', '/a/../b/'],
  ['HOOKSCOPE_BASE', '//example.com/'],
  ['HOOKSCOPE_BASE', '/a?b'],
  ['HOOKSCOPE_SANDBOX', 'run.example.com'],
  ['HOOKSCOPE_SANDBOX', 'ftp://example.com'],
  ['HOOKSCOPE_SANDBOX', 'https://example.com/?a'],
  ['HOOKSCOPE_SANDBOX', '/'],
  ['HOOKSCOPE_ENGINE', 'node'],
  ['HOOKSCOPE_SITE_URL', 'example.com'],
  ['HOOKSCOPE_SITE_URL', 'https://example.com/not-the-base/'],
  ['HOOKSCOPE_LINKS', 'off'],
])('refuses %s=%s by name', (name, value) => {
  expect(() => readSettings({ [name]: value })).toThrow(`${name} is "${value}", but it must be`)
})
