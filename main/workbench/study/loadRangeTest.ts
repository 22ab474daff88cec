import { concatColumns } from '../../../common/maths/statistics'
import type { Notice } from '../../../common/messages/Notice'
import { noProgress } from '../../../common/Progress'
import { recipeSchema } from '../../../common/stored/importing'
import { fitRangeTest, type RangeTest } from '../../../common/survey/RangeTest'
import { previewImport } from '../../survey/import/previewImport'
import { aboutFile, refusalOf } from '../../survey/import/Question'
import { describeSetAside } from '../../survey/import/readSurvey'
import { readImportFile, type InputOptions } from './importFiles'

/** The pooled fit of files that were refused for having distances and no positions. Any other error is thrown on. */
export async function loadRangeTest(
  refusal: unknown,
  paths: string[],
  options: InputOptions,
): Promise<RangeTest & { warnings: Notice[] }> {
  if (refusalOf(refusal) !== 'importing.distancesOnly') throw refusal
  const recipe = recipeSchema.parse(options.recipe ?? {})
  const tests: RangeTest[] = []
  const warnings: Notice[] = []
  for (const path of paths) {
    const file = await readImportFile(path)
    const { preview } = previewImport({ file, recipe }, noProgress)
    if (!preview.rangeTest) throw refusal
    tests.push(preview.rangeTest)
    const setAside = preview.setAside.filter(({ reason }) => reason !== 'filtered').map(describeSetAside)
    warnings.push(...[...preview.warnings, ...setAside].map((text) => aboutFile(file.name, text)))
  }
  const pooled = (name: 'distanceM' | 'rssi') => concatColumns(tests.map(({ readings }) => readings[name]))
  return { ...fitRangeTest({ distanceM: pooled('distanceM'), rssi: pooled('rssi') }), warnings }
}
