import { describeEngine, WASI_BINDING } from './contract.ts'
import { openDouble } from './support/on-double.ts'

describeEngine('the WebContainer engine on its default Vite', openDouble, { binding: /\.node$/ })

describeEngine(
  'the WebContainer engine with no native addons',
  () => openDouble({ addons: false }),
  {
    binding: WASI_BINDING,
  },
)
