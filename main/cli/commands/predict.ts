import type { Command } from 'commander'
import { describeGain } from '../../../common/results/LinkBudget'
import { predictionResult } from '../../workbench/results/prediction'
import { loadPoints } from '../../workbench/study/importFiles'
import { budgetFor } from '../../workbench/study/Study'
import { placesRecipeOf } from '../../workbench/study/studyOptions'
import { neverUses, warnIdle, without } from '../idleFlags'
import { addStudyOptions, fitAndWarn, optionsOf, results, studyOf } from '../studyOptions'
import { inform, printRows, warn } from '../terminal'

const ROWS_PER_WRITE = 10_000

const HELP = `
rssi is the level in dBm; a level column says so where that is the signal, or SNR in dB.
 sd is the kriging standard deviation in dB, nugget included: under auto, that of a new cell of
3 packets or more.

Examples:
  kagemap predict walk.csv --station 34.7446,136.5241 --at sites.csv > estimates.csv
  kagemap predict my-project --at sites.csv --method thesis --variogram exponential:5,30,50`

export function define(command: Command): void {
  neverUses(addStudyOptions(command), ['--sf', '--station-sensitivity', '--device-sensitivity', '--payload'])
    .summary('estimate RSSI at given places')
    .description('Fit the survey, then print CSV lat,lon,rssi,sd with a row for each place, in order.')
    .requiredOption('--at <points.csv>', 'the places, with lat and lon columns')
    .addHelpText('after', HELP)
    .action(async (paths: string[], flags: { at: string }) => {
      const { points: places, warnings: doubts } = await loadPoints(
        flags.at,
        placesRecipeOf(optionsOf(flags)),
      )
      warn(...doubts)
      const study = await studyOf(paths, flags)
      if (study.level !== 'snr') warnIdle(command, ['--bandwidth'], without('--level snr'))
      await fitAndWarn(study)
      const { rssi, sd, warnings } = await results.get(predictionResult(study, places))
      warn(...warnings)
      inform(...describeGain(budgetFor(study, study)))

      const level = study.level === 'rssi' ? '' : `,${study.level}`
      console.log(`lat,lon,rssi,sd${level && ',level'}`)
      await printRows(
        rssi.length,
        ROWS_PER_WRITE,
        (i) => `${places.lat[i]},${places.lon[i]},${rssi[i]!.toFixed(6)},${sd[i]!.toFixed(6)}${level}\n`,
      )
    })
}
