const shout = {
  name: 'shout',
  transform: {
    filter: { id: /\.sign\.js(\?|$)/ },
    handler: (code) => ({ code: code.replace('open', 'OPEN'), map: null }),
  },
}

export default { plugins: [shout] }
