import type { Command } from 'commander'
import { describeDelivery } from '../../../common/results/Delivery'
import { deliveryTable } from '../../../common/tables/planningTables'
import { deliveryResult } from '../../workbench/results/delivery'
import { FITTING, JUDGED_LINK, neverUses } from '../idleFlags'
import { addStudyOptions, results, studyOf } from '../studyOptions'
import { inform, printCsv } from '../terminal'

const HELP = `
The survey must know what it lost: a capture of numbered beacons, a file with a "lost" column, or a
packet counter such as f_cnt, whose gaps are losses unless you give --lost-packets stated.

Example:
  kagemap delivery my-project --cell 20 > delivery.csv`

export function define(command: Command): void {
  neverUses(addStudyOptions(command), [...JUDGED_LINK, ...FITTING])
    .summary('count received and lost beacons in each cell')
    .description('Print CSV lat,lon,received,lost,delivery_percent with a row for each cell, at its centre.')
    .addHelpText('after', HELP)
    .action(async (paths: string[], flags: object) => {
      const delivery = await results.get(deliveryResult(await studyOf(paths, flags)))
      inform(describeDelivery(delivery))
      printCsv(deliveryTable(delivery))
    })
}
