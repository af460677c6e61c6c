import runnerSource from 'virtual:hookscope/runner-bundle'
import { probeSource } from '../../preview/probe.ts'
import type { Engine } from '../engine.ts'
import { createEngineOn } from './engine.ts'
import { ContainerHost } from './host.ts'
import { checkSupport } from './support.ts'

export interface WebContainerEngineOptions {
  /** StackBlitz's key for commercial use. The first engine of a page sets it for all. */
  apiKey?: string
}

let pageHost: ContainerHost | undefined

/** Loads nothing and contacts no one until `start`. All engines of a page share one container. */
export function createWebContainerEngine({ apiKey }: WebContainerEngineOptions = {}): Engine {
  pageHost ??= new ContainerHost({
    loadApi: () => import('@webcontainer/api'),
    loadRunner: async () => runnerSource,
    previewScript: probeSource,
    checkSupport,
    apiKey,
  })
  return createEngineOn(pageHost)
}
