import type { LatLon } from '../../../common/geo/LatLon'
import { notice, type Notice } from '../../../common/messages/Notice'
import { quotedList } from '../../../common/messages/quoting'
import { userError } from '../../../common/messages/UserError'
import type { Recipe } from '../../../common/stored/importing'
import { editStation, type Manifest } from '../../../common/stored/manifest'
import type { ModelSettings } from '../../../common/stored/model'
import { antennaSchema } from '../../../common/stored/stations'
import type { PlacementSettings } from '../../../common/stored/terrain'
import type { Survey } from '../../../common/survey/Survey'
import { importStations, type StationsFile } from '../../survey/import/importStations'
import type { InputOptions } from './importFiles'

/** What is given here overrides a project's own settings. */
export interface StudyOptions extends InputOptions {
  /** Of the chosen station. With `estimate`, it is estimated whatever the input says. */
  station?: LatLon | 'estimate'
  stationsFile?: string
  /** The station to choose. */
  stationName?: string
  /** Of the antenna of every station that has none of its own. */
  stationHeightM?: number
  link?: Partial<Manifest['link']>
  model?: Partial<ModelSettings>
  buildingsFile?: string
  /** One mosaic, in place of a project's own terrain. An empty list is no terrain. */
  terrainFiles?: string[]
  /** Places that the terrain must reach besides the study's own, and how far around them all. */
  terrainReach?: { places: LatLon[]; marginM?: number }
  placement?: Partial<PlacementSettings>
  keepDoubtful?: boolean
  removeOffsets?: boolean
  /** As `StudyBuilder` takes it. */
  asLogged?: boolean
}

/** Asking for a map of SNR is what lets a file without RSSI in. */
export function withSnrRecipe(options: StudyOptions): StudyOptions {
  return options.model?.level === 'snr'
    ? { ...options, recipe: { ...options.recipe, snrOnly: true } }
    : options
}

/** Writes the options into a manifest whose surveys have been read. Gives any warnings. */
export function applyOptions(
  draft: Manifest,
  surveys: Survey[],
  options: StudyOptions,
  stationsFile: StationsFile | null,
): Notice[] {
  const { station, stationName, stationHeightM, model } = options
  Object.assign(draft.model, model?.cellM && { cellChoice: 'fixed' }, model)
  Object.assign(draft.link, options.link)
  Object.assign(draft.placement, options.placement)
  if (model?.level) for (const entry of draft.stations) entry.level = null
  if (options.keepDoubtful) for (const { filter } of draft.surveys) filter.keepDoubtful = true

  const named = surveys.flatMap(({ stations, gateway }) => stations?.map(({ name }) => name) ?? gateway ?? [])
  const surveyed = named.length > 0 ? [...new Set(named)] : ['']
  const stated = surveys.flatMap(
    ({ stations, gateway = '', station: position }) => stations ?? { name: gateway, position },
  )
  const known = (surveys.length > 0 ? surveyed : []).map((name) => ({
    name,
    placed: Boolean(station) || stated.some((each) => each.name === name && each.position),
  }))
  const warnings = stationsFile
    ? applyStationsFile(
        draft,
        stationsFile,
        known,
        placesRecipeOf(options),
        surveys.flatMap(({ filteredStations = [] }) => filteredStations),
      )
    : []
  if (stationName !== undefined) draft.view.station = stationName
  const chosen = stationName ?? (surveyed.length === 1 ? surveyed[0]! : null)
  if (station && chosen === null) throw userError('study.whichStation', { names: quotedList(surveyed) })
  if (station) {
    const position = station === 'estimate' ? null : station
    const isOnly = surveyed.length === 1 && surveyed[0] === chosen
    if (isOnly) draft.station = position
    if (!isOnly || !position || draft.stations.length > 0)
      editStation(draft, chosen!, { position, estimate: !position })
  }
  if (stationHeightM !== undefined) {
    for (const name of stationName === undefined
      ? new Set([
          ...(surveys.length > 0 || draft.station ? surveyed : []),
          ...draft.stations.map((each) => each.name),
        ])
      : [stationName]) {
      const antenna = draft.stations.find((each) => each.name === name)?.antenna ?? antennaSchema.parse({})
      if (name === chosen || antenna.heightM === null)
        editStation(draft, name, { antenna: { ...antenna, heightM: stationHeightM } })
    }
  }
  return warnings
}

/**
 * Places the stations of a stations file. Where the surveys name no station and the file lists one that it does not
 * call planned, that is their station; any other that no survey names is planned, unless its rows were `filtered` out.
 */
export function applyStationsFile(
  draft: Manifest,
  file: StationsFile,
  known: { name: string; placed: boolean }[],
  projection?: Projection,
  filtered: string[] = [],
): Notice[] {
  const surveyed = known.map(({ name }) => name)
  const planned: string[] = []
  const { stations, warnings } = importStations(file, projection)
  const built = stations.filter((each) => !each.planned)
  const only = built.length === 1 && surveyed.length === 1 && surveyed[0] === '' ? built[0]!.name : null
  for (const { name, label, position, heightM, antenna: stated, planned: meant } of stations) {
    // Consoles and exports differ in the case of a gateway's hexadecimal id.
    const own =
      name === only
        ? ''
        : (surveyed.find((each) => each === name) ??
          surveyed.find((each) => each.toLowerCase() === name.toLowerCase()) ??
          name)
    if (!surveyed.includes(own) && filtered.some((each) => each.toLowerCase() === name.toLowerCase()))
      continue
    const antenna = draft.stations.find((each) => each.name === own)?.antenna ?? antennaSchema.parse({})
    editStation(draft, own, {
      position,
      ...(label && { label }),
      antenna: { ...antenna, ...stated, heightM: heightM ?? antenna.heightM },
    })
    if (!surveyed.includes(own) && !meant) planned.push(own)
  }
  // A misspelt name would make one station two: a planned one, and one whose position is estimated.
  const isPlaced = (name: string) =>
    draft.stations.some((each) => each.name === name && each.position) ||
    (known.length === 1 && draft.station)
  const left = known.filter(({ name, placed }) => !placed && !isPlaced(name)).map(({ name }) => name)
  if (planned.length === 0 || left.length === 0) return warnings
  const facts = { file: file.name, planned: quotedList(planned), left: quotedList(left) }
  return [
    ...warnings,
    notice(left[0] === '' ? 'network.plannedBesideUnnamed' : 'network.plannedBesideUnplaced', facts),
  ]
}

/** Of a survey's input options, those that also hold for the other files of places that go with it. */
export type Projection = Partial<Pick<Recipe, 'crs' | 'origin'>>

export function placesRecipeOf({ recipe: { crs = null, origin = null } = {} }: StudyOptions): Projection {
  return { crs, origin }
}
