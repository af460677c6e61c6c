/** @returns {import('vite').Plugin} */
export default function devBadge() {
  return {
    name: 'dev-badge',
    buildStart() {
      console.log('dev-badge is running')
    },
    // Your hook goes here.
  }
}
