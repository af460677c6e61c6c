import { type Component, defineAsyncComponent, h } from 'vue'

const LoadFailed: Component = () =>
  h(
    'div',
    { class: 'pd-empty', role: 'alert' },
    'This view could not be downloaded. Check your connection, then reload the page.',
  )

/** A part that is downloaded when it is first shown. */
export function lazy<Part extends Component>(loader: () => Promise<{ default: Part }>): Part {
  return defineAsyncComponent<Part>({ loader, errorComponent: LoadFailed })
}
