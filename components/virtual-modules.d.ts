declare module 'virtual:hookscope/settings' {
  const settings: import('../playground/settings.ts').SiteSettings
  export default settings
}

declare module 'virtual:hookscope/examples' {
  const examples: import('./example.ts').ExampleEntry[]
  export default examples
}
