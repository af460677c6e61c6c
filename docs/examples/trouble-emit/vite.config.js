const source = 'Contains gluten'

const allergens = {
  name: 'allergens',
  buildStart() {
    this.emitFile({ type: 'asset', fileName: 'allergens.txt', source })
  },
}

export default { plugins: [allergens] }
