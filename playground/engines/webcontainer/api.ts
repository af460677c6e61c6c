import type { BootOptions, FileSystemAPI, WebContainer, configureAPIKey } from '@webcontainer/api'

/** The part of a WebContainer that the engine uses. */
export interface Container extends Pick<
  WebContainer,
  'mount' | 'spawn' | 'on' | 'setPreviewScript' | 'teardown'
> {
  fs: Pick<FileSystemAPI, 'readFile' | 'writeFile' | 'readdir' | 'mkdir' | 'rm'>
}

/** The part of `@webcontainer/api` that the engine uses. */
export interface ContainerApi {
  WebContainer: { boot(options?: BootOptions): Promise<Container> }
  configureAPIKey: typeof configureAPIKey
}
