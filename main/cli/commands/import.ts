import { once } from 'node:events'
import type { Command } from 'commander'
import { FITTING, JUDGED_LINK, warnIdle, without } from '../idleFlags'
import { addStudyOptions, optionsOf, studyOf } from '../studyOptions'
import { inform, showProgress, warn } from '../terminal'

const HELP = `
Reads CSV, TSV, xlsx, JSON, JSON Lines, GeoJSON and serial logs, whatever their names. Rows that are set
aside are counted on stderr. time, snr, hdop and seq follow lat,lon,rssi where the survey has them.

Examples:
  kagemap import walk.xlsx > packets.csv
  kagemap import ttnmapper.csv --where gateway_id=gw-roof
  kagemap import log.txt --columns lat=3,lon=4,rssi=7
  kagemap import teraterm.log --track walk.gpx --time-zone Asia/Tokyo --out my-project`

export function define(command: Command): void {
  addStudyOptions(command)
    .summary('read survey files into plain CSV, or into a project')
    .description('Print the received packets that have a position, in input order, as CSV: lat,lon,rssi,…')
    .option('--out <project>', 'add the files to this project, made if need be, instead of printing them')
    .addHelpText('after', HELP)
    .action((paths: string[], flags: { out?: string }) =>
      flags.out === undefined ? print(paths, flags, command) : addToProject(paths, flags.out, flags),
    )
}

async function print(paths: string[], flags: object, command: Command): Promise<void> {
  const kept = [
    ...JUDGED_LINK,
    ...FITTING,
    '--cell',
    '--survey-sf',
    '--survey-power',
    '--lost-packets',
    '--remove-offsets',
  ]
  warnIdle(command, kept, without('--out'))
  const study = await studyOf(paths, flags, { quiet: true, asLogged: true })
  const packets = { ...study.packets, rssi: study.loggedRssi }
  const { packetsCsv } = await import('../../workbench/project/importing/packetsCsv')
  for (const piece of packetsCsv(packets)) {
    if (!process.stdout.write(piece)) await once(process.stdout, 'drain')
  }
}

async function addToProject(paths: string[], folder: string, flags: object): Promise<void> {
  const { importIntoProject } = await import('../../workbench/project/importing/importIntoProject')
  const progress = showProgress('Reading')
  const { outcomes, warnings } = await importIntoProject(paths, folder, {
    ...optionsOf(flags),
    progress,
  }).finally(() => progress(1))
  warn(...warnings)
  inform(...outcomes)
}
