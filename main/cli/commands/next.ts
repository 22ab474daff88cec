import type { Command } from 'commander'
import { nextTable } from '../../../common/tables/planningTables'
import { writeAtomically } from '../../runtime/files'
import { nextGpx, nextPlacesResult } from '../../workbench/results/nextPlaces'
import { JUDGED_LINK, neverUses, warnIdleRegions } from '../idleFlags'
import { asAsked, fitNetworkAndWarn } from '../networkOutput'
import { checkNotInput, formatOf } from '../outputPath'
import { addPlanningOptions, planningStudyOf } from '../planningFlags'
import { addStudyOptions, results } from '../studyOptions'
import { inform, printCsv } from '../terminal'

const HELP = `
area_sd_db is the area's root-mean-square standard deviation once that place and those before it are measured.
With several stations, it is that of each place’s best server.

Example:
  kagemap next my-project --count 10 --out tomorrow.gpx`

export function define(command: Command): void {
  addPlanningOptions(neverUses(addStudyOptions(command), JUDGED_LINK), ['count', 'area'])
    .summary('suggest where to measure next')
    .description(
      'Print CSV with the places, outside buildings, whose measurement would most reduce uncertainty.',
    )
    .option('--regions <file>', 'the GeoJSON regions that --area names one of (default: the project’s)')
    .option('--out <file.gpx>', 'also write them as GPX waypoints')
    .addHelpText('after', HELP)
    .action(async (paths: string[], flags: { regions?: string; out?: string; for?: string }) => {
      warnIdleRegions(command)
      formatOf(flags.out, ['gpx'])
      const study = asAsked(await planningStudyOf(paths, flags), flags)
      checkNotInput(flags.out, study)
      await fitNetworkAndWarn(study)
      const next = await results.get(nextPlacesResult(study))
      if (flags.out) await writeAtomically(flags.out, nextGpx(next, study.simulated))
      const table = nextTable(next)
      inform(table.note!)
      printCsv(table)
    })
}
