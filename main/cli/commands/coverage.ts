import type { Command } from 'commander'
import { describeCoverage } from '../../../common/results/Coverage'
import { describeBudget } from '../../../common/results/LinkBudget'
import { areaWithin, describeArea } from '../../../common/results/Network'
import { writeAtomically } from '../../runtime/files'
import { coverageResult, coveredAreaResult } from '../../workbench/results/network'
import { coverageGeoJson } from '../../workbench/results/surface'
import { mapSettingsOf } from '../../workbench/study/Study'
import { neverUses } from '../idleFlags'
import { asAsked, coverageJson, fitNetworkAndWarn } from '../networkOutput'
import { checkNotInput, formatOf } from '../outputPath'
import { addPlanningOptions, OF_COVERAGE, planningStudyOf } from '../planningFlags'
import { addStudyOptions, results } from '../studyOptions'
import { inform, printJson, printText } from '../terminal'

const HELP = `
The area is counted inside the convex outline of the measured cells. "kagemap map --layer coverage" draws the map. With several stations, a place is covered if the level at any of them is above its threshold.
lowM2 and highM2 are the 95% interval of expectedM2, the area that counts every place by its chance.

Example:
  kagemap coverage my-project --threshold -115 --out contours.geojson`

export function define(command: Command): void {
  addPlanningOptions(neverUses(addStudyOptions(command), ['--payload']), OF_COVERAGE)
    .summary('find the area where the signal is strong enough')
    .description('Print the area in which the RSSI exceeds a threshold with at least a given probability.')
    .option('--out <file.geojson>', 'write the contours of that probability and of 50%')
    .option('--json', 'print {thresholdDbm, probability, coveredM2, outlineM2, share, …} as JSON')
    .addHelpText('after', HELP)
    .action(async (paths: string[], flags: { out?: string; json?: boolean; for?: string }) => {
      formatOf(flags.out, ['geojson'])
      const study = asAsked(await planningStudyOf(paths, flags), flags)
      checkNotInput(flags.out, study)
      await fitNetworkAndWarn(study)
      const coverage = await results.get(coverageResult(study))
      const area = areaWithin(await results.get(coveredAreaResult(study)), coverage)
      const { floorDbm } = mapSettingsOf(study)
      if (flags.out) await writeAtomically(flags.out, coverageGeoJson(coverage, study.simulated))
      if (!flags.json)
        return printText(
          ...describeCoverage(coverage, floorDbm),
          ...describeBudget(coverage.budget),
          describeArea(area),
        )
      inform(...describeBudget(coverage.budget))
      printJson({ ...coverageJson(coverage, area), level: coverage.level, floorDbm })
    })
}
