const source = 'Contains gluten'

const allergens = {
  name: 'allergens',
  configureServer({ middlewares }) {
    middlewares.use('/allergens.txt', (_req, res) => res.end(source))
  },
  generateBundle() {
    this.emitFile({ type: 'asset', fileName: 'allergens.txt', source })
  },
}

export default { plugins: [allergens] }
