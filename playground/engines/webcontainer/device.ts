type Device = Pick<Navigator, 'userAgent' | 'maxTouchPoints'>

/** A WebContainer can exhaust a phone's or tablet's memory, which takes the whole tab down. */
export function shouldAskBeforeBoot(device: Device | undefined = globalThis.navigator): boolean {
  if (!device) return false
  // An iPad presents itself as a Mac, but no Mac has a touch screen.
  const isIPad = device.userAgent.includes('Macintosh') && device.maxTouchPoints > 1
  return isIPad || /Android|iPhone|iPad|iPod|Mobi/.test(device.userAgent)
}
