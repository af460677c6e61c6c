const answer = (_req, res) => res.end(JSON.stringify({ waiting: 3 }))

const api = {
  name: 'api',
  configureServer({ middlewares }) {
    return () => middlewares.use('/api/queue', answer)
  },
}

export default { plugins: [api] }
