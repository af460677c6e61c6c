import { type FunctionalComponent, h } from 'vue'
import { visible } from '../../../playground/trace/queries/text.ts'

/** Plain text in which `backticks` mark code. */
export const Prose: FunctionalComponent<{ text: string }> = ({ text }) =>
  h(
    'span',
    visible(text)
      .split(/`([^`]*)`/)
      .map((part, index) => (index % 2 ? h('span', { class: 'pd-code' }, part) : part)),
  )
Prose.props = ['text']
