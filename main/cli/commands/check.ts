import type { Command } from 'commander'
import { notice } from '../../../common/messages/Notice'
import { translate } from '../../../common/messages/translate'
import { describeFinding, type Finding } from '../../../common/results/Finding'
import { findingsResult } from '../../workbench/results/findings'
import { FITTING, JUDGED_LINK, neverUses } from '../idleFlags'
import { addStudyOptions, results, studyOf } from '../studyOptions'
import { printJson, printText } from '../terminal'

const HELP = `
The kinds are noise-floor, jump, frozen-position, coarse-position, airborne, plateau, impossible, two-sources,
station-doubtful, station-moved, offset and heard-only. "handled" is true where Kagemap has already allowed for
a finding. The exit status is 0 whatever is found.

Example:
  kagemap check walk.csv second-antenna.csv --station 34.7446,136.5241`

export function define(command: Command): void {
  neverUses(addStudyOptions(command), [...JUDGED_LINK, ...FITTING])
    .summary('look for what would mislead a map')
    .description(
      'Look for noise floors, bad positions, relayed or impossible packets, doubtful stations and offsets between surveys.',
    )
    .option('--json', 'print {findings: [{kind, packets, message, station, handled}]} as JSON')
    .addHelpText('after', HELP)
    .action(async (paths: string[], flags: { json?: boolean; for?: string }) => {
      const study = await studyOf(paths, flags, { network: true, quiet: true })
      const all = await results.get(findingsResult(study))
      const found = all.filter(({ station }) => station === null || station === (flags.for ?? station))
      const describe = (finding: Finding) => describeFinding(finding, study.stations.length > 1)
      if (!flags.json)
        return printText(...(found.length > 0 ? found.map(describe) : [notice('check.nothing')]))
      const findings = found.map((finding) => {
        const { kind, packets, station, handled } = finding
        return { kind, packets, message: translate(describe(finding), 'cli'), station, handled }
      })
      printJson({ findings })
    })
}
