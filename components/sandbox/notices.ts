import type { Notice } from './model.ts'

export const FROZE_WARNING: Notice = {
  topic: 'action',
  tone: 'warning',
  text: 'This tab froze or crashed the last time this project ran, so it has not been started. Look for an endless loop, then press Run.',
}

export const SHARED_ORIGIN_WARNING: Notice = {
  topic: 'origin',
  tone: 'warning',
  text: 'On this host the sandbox shares the site’s origin, so this project’s code could read your drafts and change this page. Read it first, and press Run only if you trust it.',
}

export const BOOT_WARNING: Notice = {
  topic: 'boot',
  tone: 'warning',
  text: 'WebContainer downloads a whole Node.js environment from StackBlitz, and it can use more memory than a phone allows a tab.',
}
