import { basename, resolve } from 'node:path'
import type { Command } from 'commander'
import { userError } from '../../common/messages/UserError'
import { PLACE_FORMATS, type PlaceFormat } from '../../common/results/planning'
import { planningOptionsSchema, type PlanningOptions } from '../../common/stored/planning'
import { placementSettingsSchema, type PlacementSettings } from '../../common/stored/terrain'
import { loadSites, readCandidates, readStationsFile } from '../workbench/study/readSites'
import type { Study } from '../workbench/study/Study'
import { placesRecipeOf } from '../workbench/study/studyOptions'
import { addFlags, fieldFlags, readFlags, type Flag } from './flags'
import { optionsOf } from './studyOptions'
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

/** The study with the planning options that were given. */
export async function withPlanning(study: Study, flags: object): Promise<Study> {
  const { sitesFile, ...options } = readFlags(Object.values<PlanningFlag>(FLAGS), flags)
  const { planning } = study.manifest
  const { sites, warnings } =
    sitesFile === undefined
      ? { ...planning, warnings: [] }
      : await loadSites(sitesFile, placesRecipeOf(optionsOf(flags)))
  warn(...warnings)
  const changed = { ...planning, sites, options: { ...planning.options, ...options } }
  return { ...withSource(study, sitesFile), manifest: { ...study.manifest, planning: changed } }
}

/** The study with one more file that it was read from, so that no output is written over it. */
export function withSource(study: Study, path: string | undefined): Study {
  return path === undefined
    ? study
    : { ...study, sources: [...study.sources, { name: basename(path), path: resolve(path) }] }
}

export function placeFormatOf(path: string | undefined): PlaceFormat | undefined {
  const format = PLACE_FORMATS.find((each) => path?.toLowerCase().endsWith(`.${each}`))
  if (path === undefined || format) return format
  throw userError('planning.badEnding', { path, ending: '.csv, .xlsx, .geojson or .kmz' })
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
    help: 'propose only among these: a file like that of --stations (default: roofs and high ground)',
    read: () => ({}),
  },
]

/** Where stations are proposed, `--count` and `--area` are of them, and not of the places to measure next. */
export const NOT_OF_NEXT = { count: undefined, area: undefined }

/** Adds those that the command lacks. */
export function addPlacementOptions(command: Command): Command {
  const isNew = ({ usage }: Flag<PlacementSettings>) => command.options.every(({ flags }) => flags !== usage)
  return addFlags(command, PLACEMENT_FLAGS.filter(isNew))
}

export async function placementOf(flags: { sites?: string; candidates?: string }) {
  const settings = readFlags(PLACEMENT_FLAGS, flags)
  if (flags.sites !== undefined) settings.serve = 'sites'
  if (flags.candidates === undefined) return settings
  const file = await readStationsFile(flags.candidates)
  const { candidates, warnings } = readCandidates(file, placesRecipeOf(optionsOf(flags)))
  warn(...warnings)
  return { ...settings, candidates }
}
