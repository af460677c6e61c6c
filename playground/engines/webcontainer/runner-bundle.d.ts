declare module 'virtual:hookscope/runner-bundle' {
  /** The runner's process as the source text of one ES module. */
  const source: string
  export default source
}
