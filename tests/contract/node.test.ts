import { createNodeEngine } from '../../playground/engines/node/index.ts'
import { describeEngine } from './contract.ts'
import { openStage } from './support/stage.ts'

describeEngine('the Node engine', async () => ({
  engine: createNodeEngine(),
  stage: await openStage(),
}))
