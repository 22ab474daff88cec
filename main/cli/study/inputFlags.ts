import type { Command } from 'commander'
import type { StudyOptions } from '../../workbench/study/loadStudy'

export interface InputFlags {
  columns?: string[]
  where?: string[]
  track?: string
}

const collect = (value: string, earlier: string[] = []) => [...earlier, value]

export function addInputOptions(command: Command): Command {
  return command
    .optionsGroup('Input options:')
    .option('--columns <role=column,...>', 'name or number the columns, as in lat=3,rssi=NAME', collect)
    .option('--where <column=value>', 'keep only the rows with this value', collect)
    .option('--track <file>', 'take positions from a GPX or NMEA track, by time')
    .optionsGroup('Options:')
}

export function parseInputFlags(flags: InputFlags): StudyOptions {
  return { trackFile: flags.track }
}
