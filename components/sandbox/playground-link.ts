import { withBase } from 'vitepress'
import { encodeLink } from '../../playground/project/link.ts'
import type { Project } from '../../playground/project/types.ts'

export function playgroundLink(project: Project): string {
  return new URL(withBase('/playground') + encodeLink(project), location.href).href
}
