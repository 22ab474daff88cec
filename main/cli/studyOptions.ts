import { Option, type Command } from 'commander'
import type { LatLon } from '../../common/geo/LatLon'
import { notice } from '../../common/messages/Notice'
import { asArgument, quotedList } from '../../common/messages/quoting'
import { translate } from '../../common/messages/translate'
import { userError } from '../../common/messages/UserError'
import type { ModelSummary } from '../../common/results/ModelSummary'
import { Results, runInline } from '../workbench/core/Results'
import { findingsResult, studyNotes } from '../workbench/results/findings'
import { modelResult } from '../workbench/results/model'
import { stationsSideBySide } from '../workbench/results/ResultWorkers'
import { isSurveyed, type Study } from '../workbench/study/Study'
import { placesRecipeOf, type StudyOptions } from '../workbench/study/studyOptions'
import { addFlags, readFlags } from './flags'
import { OF_PACKETS } from './idleFlags'
import { INPUT_FLAGS } from './study/inputFlags'
import { LINK_FLAGS, MODEL_FLAGS, PHYSICS_FLAGS, PLACE_FLAGS } from './study/modelFlags'
import { inform, setLevel, showProgress, warn, withProgress } from './terminal'

/** Adds the SURVEY argument and every model and input option. The action gets `(paths, flags)`. */
export function addStudyOptions(command: Command, { needsSurvey = true } = {}): Command {
  command.argument(
    '[survey...]',
    'one or more survey files, or a project; with --stations, none predicts from physics',
  )
  if (needsSurvey)
    command.usage('[options] <survey...>').hook('preAction', () => {
      if (command.args.length === 0 && command.getOptionValue('stations') === undefined)
        command.error("error: missing required argument 'survey' (or planned stations, with --stations)")
    })
  addFlags(command, PLACE_FLAGS, 'Station and survey options:')
  addFlags(command, MODEL_FLAGS, "Model options (a project's own settings replace the defaults):")
  addFlags(command, LINK_FLAGS, 'Radio link options (likewise):')
  addFlags(command, PHYSICS_FLAGS, 'Station and survey options:')
  return addFlags(command, INPUT_FLAGS, 'Input options (needed only where a file leaves doubt):')
}

export function optionsOf(flags: object): StudyOptions {
  const { trackFile, ...recipe } = readFlags(INPUT_FLAGS, flags)
  const place = readFlags(PLACE_FLAGS, flags)
  // One position for several gateways says that they are one station.
  if (place.station && place.stationName === undefined && (recipe.where ?? []).length > 1)
    recipe.poolGateways = true
  return {
    ...place,
    model: readFlags(MODEL_FLAGS, flags),
    link: readFlags(LINK_FLAGS, flags),
    placement: readFlags(PHYSICS_FLAGS, flags),
    recipe,
    trackFile,
  }
}

export interface StudyUse {
  /** The command takes several stations at once. */
  network?: boolean
  /** The command prints packets or findings, and so needs no warning of what would mislead a map. */
  quiet?: boolean
  /** False where a command for several stations answers for given places, and so counts over no area. */
  counts?: boolean
  asLogged?: boolean
  /** What the command's own options add. */
  more?: Pick<StudyOptions, 'station' | 'terrainReach' | 'placement'>
}

/** Reads what the arguments name, and prints the warnings of reading and of checking it. */
export async function studyOf(
  paths: string[],
  flags: object,
  { network, quiet, counts = network && !quiet, asLogged, more }: StudyUse = {},
): Promise<Study> {
  const given = optionsOf(flags)
  const options = { ...given, ...more, placement: { ...given.placement, ...more?.placement } }
  if (asLogged && given.stationName === undefined && given.recipe?.where)
    options.recipe = { ...given.recipe, poolGateways: true }
  if (options.terrainFiles) options.terrainReach ??= { places: await placesAskedAbout(flags) }
  const { loadStudy } = await import('../workbench/study/loadStudy')

  const progress = showProgress('Reading')
  const study = await loadStudy(paths, { ...options, asLogged, progress }).finally(() => progress(1))
  const { crs, origin } = placesRecipeOf(options)
  if (
    study.projectFolder &&
    (crs || origin) &&
    !['at', 'sites', 'stations', 'candidates'].some((name) => name in flags)
  )
    throw userError('study.projectHasRecipes')
  const { stations } = study
  const names = quotedList(stations.map(({ name }) => name))
  if (options.stationName !== undefined && study.name !== options.stationName)
    throw userError('study.noSuchStation', { name: options.stationName, names })
  const whole = network && options.stationName === undefined
  if (!whole && options.stationName === undefined) checkOneStation(study)

  setLevel(study.level)
  warn(...study.warnings)
  if (given.placement?.radiusM !== undefined) {
    study.byRadius = counts && Boolean(study.origin) && !stations.some(isSurveyed) && !more?.placement?.region
    if (!study.byRadius) warn(notice('flag.idle', { flag: '--radius', reason: notice('flag.idle.surveyed') }))
  }
  if (paths.length === 0)
    for (const flag of OF_PACKETS.filter((each) => new Option(each).attributeName() in flags))
      warn(notice('flag.idle', { flag, reason: notice('flag.idle.noSurvey') }))
  if (!network) study.alone = true
  if (quiet || paths.length === 0) return study
  const concerned = whole ? study : { ...study, stations: [study] }
  // The thesis method's levels are always those of the packets that arrived.
  const saysHeardOnly = network || study.manifest.model.method !== 'thesis'
  const all = await results.get(findingsResult(concerned))
  const findings = all.filter(({ kind }) => saysHeardOnly || kind !== 'heard-only')
  warn(...studyNotes(concerned, findings, stations.length > 1))
  for (const note of study.counterNotes ?? []) inform(note)
  if (study.choseCell) inform(notice('check.cellChosen', { size: study.manifest.model.cellM }))
  return study
}

/** Those of --at and --sites, which may lie beyond the survey. */
async function placesAskedAbout(flags: { at?: string; sites?: string }): Promise<LatLon[]> {
  const { at, sites } = flags
  const { loadPlaces, loadSites } = await import('../workbench/study/readSites')
  const projection = placesRecipeOf(optionsOf(flags))
  return [
    ...(at === undefined ? [] : await loadPlaces(at, projection)),
    ...(sites === undefined ? [] : (await loadSites(sites, projection)).sites),
  ]
}

/** Planned stations do not count, and of a gateway that moved, the position with most packets is taken. */
function checkOneStation({ stations, stationColumn }: Study): void {
  const gateways = [...new Set(stations.flatMap(({ gateway, planned }) => (planned ? [] : gateway)))]
  if (gateways.length <= 1) return
  const where = asArgument(`${stationColumn ?? 'COLUMN'}=${gateways[0]}`)
  throw userError('study.severalStations', {
    count: gateways.length,
    names: quotedList(gateways),
    first: asArgument(gateways[0]!),
    where,
  })
}

/** A command computes its results on its own thread, but for those of many stations, and shows the progress of the long ones. */
export const results = new Results(
  (request, inputs, control) =>
    control.progress || !request.title
      ? runInline(request, inputs, control)
      : withProgress(translate(request.title, 'cli'), (progress) => request.task(inputs, progress)),
  undefined,
  stationsSideBySide(),
)

/** Fits the study, and prints the warnings of the fit. */
export async function fitAndWarn(study: Study, from = results): Promise<ModelSummary> {
  const { summary } = await from.get(modelResult(study))
  warn(...summary.warnings)
  return summary
}
