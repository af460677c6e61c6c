/// <reference lib="webworker" />
import type { OfflineManifest } from '../protocol.ts'

declare const OFFLINE_MANIFEST: OfflineManifest

export const worker = self as unknown as ServiceWorkerGlobalScope
export const manifest: OfflineManifest = OFFLINE_MANIFEST

/** The site's address, ending in a slash. */
export const site: string = worker.registration.scope

export function isAsset(url: string): boolean {
  return url.startsWith(`${site}assets/`)
}

export function isSandboxFile(url: string): boolean {
  return manifest.sandbox !== undefined && url.startsWith(site + manifest.sandbox)
}
