declare module 'virtual:flags' {
  /** The flags of the JSON file, with the plugin's `overrides` applied. */
  const flags: Readonly<Record<string, boolean | undefined>>
  export default flags
}
