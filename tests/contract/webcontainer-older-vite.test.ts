import { describeEngine, OLDER_VITES } from './contract.ts'
import { openDouble } from './support/on-double.ts'

for (const vite of OLDER_VITES) {
  describeEngine(`the WebContainer engine on Vite ${vite}`, openDouble, { vite })
}
