import side from 'virtual:side'

export function render() {
  return `Rendered by the ${side}`
}
