import puppeteer, { type Browser, type Page } from 'puppeteer-core'

const TIMEOUT = 60_000

export function launchFirefox(executablePath: string): Promise<Browser> {
  return puppeteer.launch({
    browser: 'firefox',
    executablePath,
    timeout: TIMEOUT,
    defaultViewport: { width: 1400, height: 1000 },
    // With no name resolution, Firefox's own services reach nothing. The site is at an IP address.
    extraPrefsFirefox: { 'network.dns.disabled': true },
  })
}

/** The few things that a test does to a sandbox, through WebDriver BiDi. */
export class FirefoxSandbox {
  readonly page: Page

  constructor(page: Page) {
    this.page = page
    page.setDefaultTimeout(TIMEOUT)
  }

  async click(selector: string, text: string): Promise<void> {
    const found = await this.page.waitForFunction(
      (selector, text) =>
        [...document.querySelector('[data-testid=sandbox]')!.querySelectorAll(selector)].find(
          (element) =>
            element.textContent!.trim().startsWith(text) && !element.matches(':disabled'),
        ),
      {},
      selector,
      text,
    )
    await (found.asElement() as any).click()
  }

  state(): Promise<string | null> {
    return this.page.$eval('[data-testid=sandbox]', (root) => root.getAttribute('data-state'))
  }

  async panelText(name: string): Promise<string> {
    await this.click('[role=tab]', name)
    return this.page.$eval('[data-testid=sandbox]', (root) =>
      [...root.querySelectorAll<HTMLElement>('[role=tabpanel]')]
        .filter((panel) => panel.checkVisibility() && !panel.querySelector('.monaco-editor'))
        .map((panel) => panel.innerText)
        .join('\n'),
    )
  }

  /** Empty while the preview is between two pages. */
  async previewText(): Promise<string> {
    try {
      const frame = await (await this.page.$('iframe[name=preview]'))?.contentFrame()
      return (await frame?.evaluate(() => document.body.innerText)) ?? ''
    } catch {
      return ''
    }
  }

  /** Replaces a file's text, which must be one line, and applies it. */
  async edit(path: string, text: string): Promise<void> {
    const { keyboard } = this.page
    const shortcut = async (key: 'a' | 's') => {
      const modifier = process.platform === 'darwin' ? 'Meta' : 'Control'
      await keyboard.down(modifier)
      await keyboard.press(key)
      await keyboard.up(modifier)
    }
    await this.click('[role=tab]', path)
    await this.page.waitForSelector(`.monaco-editor [aria-label^="Code of ${path}"]`)
    await this.page.click('.monaco-editor')
    await shortcut('a')
    await keyboard.press('Backspace')
    await keyboard.type(text)
    await shortcut('s')
  }
}
