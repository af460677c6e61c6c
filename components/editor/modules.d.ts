declare module 'monaco-editor/languages/definitions/*' {
  export const conf: import('monaco-editor/editor').languages.LanguageConfiguration
}

declare module 'monaco-editor/editor/*'

/** The address of a JSON file of type declarations: see .vitepress/plugins/editor-types.ts. */
declare module 'virtual:hookscope/editor-types' {
  const url: string
  export default url
}
