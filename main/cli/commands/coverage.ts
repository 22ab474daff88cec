import type { Command } from 'commander'
import { coverageOf, describeCoverage } from '../../../common/results/Coverage'
import { describeBudget } from '../../../common/results/LinkBudget'
import { areaWithin, describeArea, describeNetworkCoverage } from '../../../common/results/Network'
import { writeAtomically } from '../../runtime/files'
import { cellsResult } from '../../workbench/results/cells'
import { modelResult } from '../../workbench/results/model'
import { networkAreaResult, networkSurfaceResult, stationAreaResult } from '../../workbench/results/network'
import { networkBudget } from '../../workbench/results/networkModel'
import { coverageGeoJson, surfaceResult } from '../../workbench/results/surface'
import { mapSettingsOf, type Study } from '../../workbench/study/Study'
import { coverageJson, fitNetworkAndWarn, wantsNetwork } from '../networkOutput'
import { checkEnding, checkNotInput } from '../outputPath'
import { addPlanningOptions, withPlanning } from '../planningFlags'
import { addStudyOptions, fitAndWarn, results, studyOf } from '../studyOptions'
import { printJson, printText } from '../terminal'

const HELP = `
The area is counted inside the convex outline of the measured cells. "kagemap map --layer coverage" draws the map. With several stations, a place is covered if a packet reaches any of them above the threshold.
lowM2 and highM2 are the 95% interval of expectedM2, the area that counts every place by its chance.

Example:
  kagemap coverage my-project --threshold -115 --out contours.geojson`

export function define(command: Command): void {
  addPlanningOptions(addStudyOptions(command), ['threshold', 'margin', 'probability'])
    .summary('find the area where the signal is strong enough')
    .description('Print the area in which the RSSI exceeds a threshold with at least a given probability.')
    .option('--out <file.geojson>', 'write the contours of that probability and of 50%')
    .option('--json', 'print {thresholdDbm, probability, coveredM2, outlineM2, share, …} as JSON')
    .addHelpText('after', HELP)
    .action(async (paths: string[], flags: { out?: string; json?: boolean; for?: string }) => {
      checkEnding(flags.out, '.geojson')
      const study = await withPlanning(await studyOf(paths, flags, { network: true }), flags)
      checkNotInput(flags.out, study)
      const { budget, coverage, lines, level, floorDbm, ...found } = await (
        wantsNetwork(study, flags) ? ofNetwork : ofStation
      )(study)
      const area = areaWithin(found.area, coverage)
      if (flags.out) await writeAtomically(flags.out, coverageGeoJson(coverage, study.simulated))
      if (flags.json) printJson({ ...coverageJson(budget, coverage, area), level, floorDbm })
      else printText(...lines, describeBudget(budget), describeArea(area))
    })
}

async function ofStation(study: Study) {
  await fitAndWarn(study)
  const { budget, confidence } = mapSettingsOf(study)
  const surface = await results.get(surfaceResult(study))
  // A station that is predicted from the others is judged inside the outline of them all.
  const model = await results.get(modelResult(study))
  const cells = model.kind === 'member' ? model.cells : await results.get(cellsResult(study))
  const coverage = coverageOf(surface, cells, budget.thresholdDbm, confidence)!
  return {
    budget,
    coverage,
    area: await results.get(stationAreaResult(study)),
    lines: [describeCoverage(coverage, study.floorDbm)],
    level: study.level,
    floorDbm: study.floorDbm,
  }
}

async function ofNetwork(study: Study) {
  await fitNetworkAndWarn(study)
  const surface = await results.get(networkSurfaceResult(study))
  const area = await results.get(networkAreaResult(study))
  const floors = study.stations.flatMap(({ floorDbm }) => floorDbm ?? [])
  return {
    budget: networkBudget(study),
    coverage: surface.coverage,
    area,
    lines: describeNetworkCoverage(surface),
    level: surface.level,
    floorDbm: floors.length > 0 ? Math.max(...floors) : null,
  }
}
