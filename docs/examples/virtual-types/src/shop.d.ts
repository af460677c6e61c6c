declare module 'virtual:shop' {
  const shop: {
    name: string
    /** The hour of the day, from 0 to 23. */
    opensAt: number
  }
  export default shop
}
