/** What was dropped: entries where the browser offers them, as only those can be folders. */
export type DroppedItems = (FileSystemEntry | File)[]

/** Call it in the `drop` handler itself: the browser empties the transfer afterwards. */
export function takeDrop(transfer: DataTransfer | null): DroppedItems {
  return Array.from(transfer?.items ?? [])
    .filter((item) => item.kind === 'file')
    .flatMap((item) => {
      const entry = item.webkitGetAsEntry()
      return (entry?.isDirectory ? entry : item.getAsFile()) ?? []
    })
}
