import { once } from 'node:events'
import type { Command } from 'commander'
import { addStudyOptions, studyOf, type StudyFlags } from '../studyOptions'

export function define(command: Command): void {
  addStudyOptions(command)
    .summary('read survey files and print their packets as plain CSV')
    .description('Print the received packets that have a position, in input order, as CSV: lat,lon,rssi,…')
    .addHelpText('after', '\nExample:\n  kagemap import walk.csv > packets.csv')
    .action(async (paths: string[], flags: StudyFlags) => {
      const { packets } = await studyOf(paths, flags)
      const { packetsCsv } = await import('../../workbench/importing/packetsCsv')
      for (const piece of packetsCsv(packets)) {
        if (!process.stdout.write(piece)) await once(process.stdout, 'drain')
      }
    })
}
