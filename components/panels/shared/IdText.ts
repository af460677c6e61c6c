import { type FunctionalComponent, h } from 'vue'
import { visible } from '../../../playground/trace/queries/text.ts'

/** An id or a URL, with the null byte and its URL form picked out. */
export const IdText: FunctionalComponent<{ id: string }> = ({ id }) =>
  h(
    'span',
    { class: 'pd-id' },
    id
      .split(/(\0|__x00__)/)
      .map((part, index) => (index % 2 ? h('b', { class: 'pd-null' }, visible(part)) : part)),
  )
IdText.props = ['id']
