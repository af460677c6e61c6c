// Runs first in every page of the preview.
import { installProbe } from '../../../preview/probe.ts'
import { RUN_PARAMETER } from '../protocol.ts'
import { keepInScope } from './keep-in-scope.ts'
import { routeWebSockets } from './web-socket.ts'

const script = document.currentScript as HTMLScriptElement
const scopePath = new URL('..', script.src).pathname
script.remove()

const cleanUrl = location.href.replace(new RegExp(`[?&]${RUN_PARAMETER}=\\w+`), '')
if (cleanUrl !== location.href) history.replaceState(history.state, '', cleanUrl)

routeWebSockets()
if (scopePath !== '/') keepInScope(scopePath)
installProbe()
