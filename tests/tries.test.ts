import { join } from 'node:path'
import { chromium } from '@playwright/test'
import { afterAll, expect, test } from 'vitest'
import { EXAMPLES_FOLDER, listExamples, readExample } from '../playground/engines/node/examples.ts'
import { checkRun } from '../scripts/examples/check-run.ts'
import { openNativeRig } from '../scripts/examples/in-browser.ts'
import { applyEdit } from '../scripts/examples/page-claims.ts'
import { findChromium, FRUGAL_TEST_FLAGS } from '../scripts/setup/browsers.ts'

const browser = await chromium.launch({ executablePath: findChromium(), args: FRUGAL_TEST_FLAGS })
const rig = await openNativeRig(browser)
afterAll(() => rig.close().then(() => browser.close()))

for (const name of listExamples()) {
  const { manifest, files } = readExample(join(EXAMPLES_FOLDER, name))
  for (const edit of manifest.tries ?? []) {
    for (const mode of ['dev', 'build'].filter((each) => edit[each])) {
      test(`${name} (${mode}) does as its page says once ${edit.replace} is edited`, async () => {
        const edited = { ...files, [edit.file]: applyEdit(files, edit) }
        expect((await checkRun(rig, { files: edited, mode }, edit[mode])).broken).toEqual([])
      })
    }
  }
}
