import { HOST_PAGE } from './protocol.ts'

const UNCLAIMED = 'data-unclaimed-engine'

/** Adds the hidden page on the sandbox origin, which starts to load the engine by itself. */
export function addHostElement(sandboxUrl: URL): HTMLIFrameElement {
  const frame = document.createElement('iframe')
  frame.hidden = true
  frame.title = 'Engine'
  frame.allow = 'cross-origin-isolated'
  // The preview shares this frame's origin, so this frame must not be able to navigate the site.
  frame.sandbox.add('allow-scripts', 'allow-same-origin')
  frame.src = new URL(HOST_PAGE, sandboxUrl).href
  frame.toggleAttribute(UNCLAIMED, true)
  frame.addEventListener('load', () => (frame.dataset.loaded = ''), { once: true })
  // There may be no body yet.
  document.documentElement.append(frame)
  return frame
}

/** The frame that the page's head has added, if there is one that no engine has taken. */
export function unclaimedHostElement(): HTMLIFrameElement | null {
  return document.querySelector(`iframe[${UNCLAIMED}]`)
}

export function claimHostElement(sandboxUrl: URL): HTMLIFrameElement {
  const frame = unclaimedHostElement() ?? addHostElement(sandboxUrl)
  frame.removeAttribute(UNCLAIMED)
  return frame
}
