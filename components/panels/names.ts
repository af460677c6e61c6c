export const PANEL_LABELS = {
  timeline: 'Timeline',
  requests: 'Requests',
  problems: 'Problems',
  order: 'Order',
  modules: 'Modules',
  compare: 'Dev vs Build',
  output: 'Output',
  console: 'Console',
  log: 'Log',
}

export type PanelName = keyof typeof PANEL_LABELS

export const ALL_PANELS = Object.keys(PANEL_LABELS) as PanelName[]

export const DEFAULT_PANELS: PanelName[] = ['timeline', 'requests', 'problems']
