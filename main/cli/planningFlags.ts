import { basename, resolve } from 'node:path'
import type { Command } from 'commander'
import { planningOptionsSchema, type PlanningOptions } from '../../common/stored/planning'
import { placementSettingsSchema, type PlacementSettings } from '../../common/stored/terrain'
import { checkRegion } from '../workbench/results/nextPlaces'
import { loadSites, readCandidates, readStationsFile } from '../workbench/study/readSites'
import { withRegions } from '../workbench/study/regionsFile'
import type { Study } from '../workbench/study/Study'
import { placesRecipeOf } from '../workbench/study/studyOptions'
import { addFlags, fieldFlags, readFlags, type Flag } from './flags'
import { optionsOf, studyOf, type StudyUse } from './studyOptions'
import { warn } from './terminal'

const field = fieldFlags(planningOptionsSchema)
const margin = field('marginDb', '--margin <dB>', 'over the receiver’s sensitivity')

const FLAGS = {
  margin: { ...margin, read: (...given) => ({ ...margin.read(...given), thresholdDbm: null }) },
  threshold: field(
    'thresholdDbm',
    '--threshold <dBm>',
    'the level to exceed (default: the sensitivity plus the margin)',
  ),
  probability: field('confidence', '--probability <p>', 'that counts as covered, from 0.01 to 0.99'),
  sites: {
    usage: '--sites <file>',
    help: 'sites, with lat, lon and any of name, height, install, loss_db, power_dbm, gain_dbi (default: the project’s)',
    read: (sitesFile) => ({ sitesFile }),
  },
  count: field('nextCount', '--count <n>', 'how many places to suggest'),
  area: {
    usage: '--area <region>',
    help: 'the region that they should improve (default: the whole survey)',
    read: (nextRegion) => ({ nextRegion }),
  },
} satisfies Record<string, PlanningFlag>

type PlanningFlag = Flag<PlanningOptions & { sitesFile: string }>

/** They say what counts as covered. */
export const OF_COVERAGE = ['threshold', 'margin', 'probability'] as const

/** Adds the named planning options. A project's own settings are their defaults. */
export function addPlanningOptions(command: Command, names: readonly (keyof typeof FLAGS)[]): Command {
  return addFlags(
    command,
    names.map((name): PlanningFlag => FLAGS[name]),
  )
}

interface PlanningFiles {
  sites?: string
  regions?: string
  candidates?: string
  area?: string
}

/**
 * The study of all stations, with the planning options and files that were given. Where a command `proposes`
 * stations, `--count` and `--area` are of those, and not of the places to measure next.
 */
export async function planningStudyOf(
  paths: string[],
  given: object,
  { proposes, ...use }: StudyUse & { proposes?: boolean } = {},
): Promise<Study> {
  const flags: PlanningFiles = given
  const more = proposes ? { placement: await placementOf(flags) } : undefined
  const read = await withRegions(await studyOf(paths, flags, { network: true, more, ...use }), flags.regions)
  if (proposes) checkRegion(read, flags.area)
  const own = proposes ? { ...flags, count: undefined, area: undefined } : flags
  const { sitesFile, ...options } = readFlags(Object.values<PlanningFlag>(FLAGS), own)
  const { planning } = read.manifest
  const { sites, warnings } =
    sitesFile === undefined
      ? { ...planning, warnings: [] }
      : await loadSites(sitesFile, placesRecipeOf(optionsOf(flags)))
  warn(...warnings)
  const files = [sitesFile, flags.regions, flags.candidates].flatMap((path) =>
    path === undefined ? [] : { name: basename(path), path: resolve(path) },
  )
  const changed = { ...planning, sites, options: { ...planning.options, ...options } }
  return { ...read, sources: [...read.sources, ...files], manifest: { ...read.manifest, planning: changed } }
}

const placement = fieldFlags(placementSettingsSchema)

const PLACEMENT_FLAGS: Flag<PlacementSettings>[] = [
  placement('count', '--count <n>', 'how many stations to propose'),
  placement(
    'mastM',
    '--mast <metres>',
    'of a new antenna above its roof or ground (default: 3 on a roof, or else 10)',
  ),
  {
    usage: '--area <region>',
    help: 'the region to cover (default: the survey’s outline)',
    read: (region) => ({ region, serve: 'area' }),
  },
  {
    usage: '--candidates <file>',
    help: 'propose only among these: a file like that of --stations (default: roofs, high ground, and beside hard sites)',
    read: () => ({}),
  },
]

/** Adds those that the command lacks. */
export function addPlacementOptions(command: Command): Command {
  const isNew = ({ usage }: Flag<PlacementSettings>) => command.options.every(({ flags }) => flags !== usage)
  return addFlags(command, PLACEMENT_FLAGS.filter(isNew))
}

async function placementOf(flags: PlanningFiles) {
  const settings = readFlags(PLACEMENT_FLAGS, flags)
  if (flags.sites !== undefined) settings.serve = 'sites'
  if (flags.candidates === undefined) return settings
  const file = await readStationsFile(flags.candidates)
  const { candidates, warnings } = readCandidates(file, placesRecipeOf(optionsOf(flags)))
  warn(...warnings)
  return { ...settings, candidates }
}
