// Inlined in the playground's head, so that the engine loads while the page does.
import { resolveSandboxUrl } from '../../settings.ts'
import { addHostElement } from './host-element.ts'
import { browserSupportProblem } from './support.ts'

declare const SANDBOX_SETTING: string

if (!browserSupportProblem()) addHostElement(resolveSandboxUrl(SANDBOX_SETTING, location.href))
