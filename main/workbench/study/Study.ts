import type { LatLon } from '../../../common/geo/LatLon'
import type { StationFrame } from '../../../common/geo/Points'
import type { Terrain } from '../../../common/geo/Terrain'
import type { MapLayer, MapSettings } from '../../../common/map/MapLayer'
import { MAP_LAYERS, shownLayer } from '../../../common/map/mapLayers'
import { concatColumns, mean } from '../../../common/maths/statistics'
import type { Notice } from '../../../common/messages/Notice'
import { userError } from '../../../common/messages/UserError'
import type { Finding } from '../../../common/results/Finding'
import {
  linkBudget,
  noiseFloorDbm,
  stationGainDb,
  type LinkBudget,
  type UsualAntenna,
} from '../../../common/results/LinkBudget'
import { FEW_PACKETS } from '../../../common/results/Network'
import type { TilesAtHand } from '../../../common/stored/basemaps'
import type { Manifest } from '../../../common/stored/manifest'
import type { Level } from '../../../common/stored/model'
import type { Antenna, RadioLink } from '../../../common/stored/stations'
import { concatRows, rowsWhere, type Losses, type Packets } from '../../../common/survey/Packets'
import { stationLabels, type StationOverview } from '../../../common/survey/StationOverview'
import type { RssiKind, Survey } from '../../../common/survey/Survey'

/** One station of a study, and what it heard. */
export interface StationSurvey extends Omit<StationOverview, 'label' | 'position' | 'packets' | 'hasSnr'> {
  /** What the user or its owner calls it. */
  label?: string
  /** The name that the surveys gave it. A gateway that moved is several stations with one of these. */
  gateway: string
  station: LatLon | null
  rssiKind: RssiKind | null
  /** Levels up to this may be the receiver's noise, and say nothing of the signal. */
  floorDbm: number | null
  /** Its packets of all surveys, filtered, pooled and corrected. It stays the same object while its content does. */
  packets: Packets
  /** The RSSI of those packets as it was logged. */
  loggedRssi: Float64Array
  /** Where `packets` came from, in order: each survey's id and the indices of its packets that passed. */
  origins: {
    id: string
    indices: Uint32Array
    knowsLosses: boolean
    /** How many of `losses` its counter gave, if that is how it knows them. */
    derivedLosses?: number
    name: string
    senders?: string[]
  }[]
  /** Null unless the surveys state what they lost, or have a counter. `lossesResult` adds what others heard. */
  losses: Losses | null
  radio: Survey['radio']
  /** The side of its cells, and whether that was chosen to suit its packets. */
  cellM: number
  choseCell: boolean
}

/**
 * What an analysis starts from, whether it came from a project or from files on the command line. The fields of
 * a `StationSurvey` are those of the chosen station.
 */
export interface Study extends StationSurvey {
  /** Every station, the chosen one included. There is always at least one. */
  stations: StationSurvey[]
  /** The project's settings under any command-line options, with the chosen station's cell size. */
  manifest: Manifest
  /** Null for loose files. */
  projectFolder: string | null
  /** Of the frame and the mesh, which all stations share. A lone station whose position is known is its own origin. */
  origin: LatLon | null
  terrain: Terrain | null
  simulated: boolean
  /** The files read, for a report to name and checksum. */
  sources: { name: string; path: string }[]
  /** Those that reading the surveys brings to light. `findingsResult` adds the rest. */
  findings: Finding[]
  /** The column that tells the stations of a file apart. */
  stationColumn?: string
  warnings: Notice[]
  /** What the surveys' counters showed, for the user to be told. It is no warning. */
  counterNotes?: Notice[]
  /** Pixels along the longer side of a surface, where a command asks for other than the usual. */
  gridSide?: number
  /** A command gave the radius, which then overrides the project's area and its sites. */
  byRadius?: boolean
  /** Maps and plans are of the chosen station alone, however many there are. */
  alone?: boolean
  /** Nobody will read a standard deviation of its models. */
  estimatesOnly?: boolean
  /** What a printed map may take its basemap from. */
  tiles?: TilesAtHand
}

/** The same study with another of its stations chosen. */
export function studyFor(study: Study, station: StationSurvey): Study {
  const { manifest } = study
  const model = { ...manifest.model, cellM: station.cellM }
  return { ...study, ...station, manifest: { ...manifest, model } }
}

type Heard = Pick<StationSurvey, 'packets'>

export const isSurveyed = ({ packets }: Heard) => packets.lat.length >= FEW_PACKETS

export function busiestOf<Station extends Heard>(stations: Station[]): Station {
  return stations.reduce((best, each) => (each.packets.lat.length > best.packets.lat.length ? each : best))
}

/** What some stations' levels are compared in. It is SNR only if every one gives that. */
export function commonLevelOf(stations: StationSurvey[]): Level {
  const levels = new Set(stations.flatMap(({ level, packets }) => (packets.lat.length > 0 ? level : [])))
  return levels.size <= 1 ? busiestOf(stations).level : levels.has('rssi') ? 'rssi' : 'signal'
}

/** The link to one station. What its own surveys do not state is as for the station with most packets. */
export function budgetFor(
  { manifest, stations, origin }: Study,
  { radio, level, antenna, packets }: Pick<StationSurvey, 'radio' | 'level'> & Partial<StationSurvey>,
): LinkBudget {
  const busiest = busiestOf(stations)
  const surveyed = busiest.packets.lat.length > 0
  const stationDb = antenna && stationGainDb(antenna, packets?.lat.length ? null : usualAntennaOf(stations))
  return linkBudget({ manifest, radio: { ...busiest.radio, ...radio }, level, surveyed, origin, stationDb })
}

export function usualAntennaOf(stations: StationSurvey[]): UsualAntenna {
  const meanOf = (field: keyof UsualAntenna) =>
    mean(
      stations.flatMap(({ antenna, packets }) => (packets.lat.length > 0 ? (antenna[field] ?? []) : [])),
    ) || 0
  return { gainDbi: meanOf('gainDbi'), cableDb: meanOf('cableDb') }
}

/** The link that maps and plans are judged for. */
export function budgetOf(study: Study): LinkBudget {
  const stations = mappedStations(study)
  return budgetFor(study, { radio: busiestOf(stations).radio, level: commonLevelOf(stations) })
}

export function linkOf(study: Study): RadioLink {
  const { receiverHeightM, environment } = study.manifest.link
  const { frequencyMhz, surveyed } = budgetFor(study, study)
  const sourceDbm = surveyed.powerDbm - (study.level === 'snr' ? noiseFloorDbm(surveyed) : 0)
  return {
    antenna: shapeOf(study.antenna),
    receiverHeightM,
    frequencyMhz,
    environment: environment ?? 'urban',
    sourceDbm,
  }
}

/** Without what only shifts the level, so that a change to that needs no new fit. The gain narrows a tilted beam. */
function shapeOf({ heightM, bearingDeg, beamWidthDeg, tiltDeg, pattern, gainDbi }: Antenna): Antenna {
  return {
    heightM,
    bearingDeg,
    beamWidthDeg,
    ...(pattern && { pattern }),
    ...(tiltDeg !== undefined && { tiltDeg, gainDbi }),
  }
}

export function frameOf({ origin, station }: Study): StationFrame {
  if (!origin || !station) throw userError('model.noStation')
  return { origin, station }
}

/** The stations that maps and plans are of. */
export function mappedStations({ stations, alone, name }: Study): StationSurvey[] {
  return alone ? stations.filter((each) => each.name === name) : stations
}

/** Whether those are several, which decides the layers and the report's parts that are offered. */
export function mapsNetwork(study: Study): boolean {
  return mappedStations(study).length > 1
}

/** The highest of the stations' floors. */
function floorOf(stations: StationSurvey[]): number | null {
  const floors = stations.flatMap(({ floorDbm }) => floorDbm ?? [])
  return floors.length > 0 ? Math.max(...floors) : null
}

export function mapSettingsOf(study: Study): MapSettings {
  const { view, model, planning } = study.manifest
  const { heatmapRadiusM, fade, ramp, rangeDbm } = view
  return {
    heatmapRadiusM,
    fade,
    ramp,
    rangeDbm,
    minPackets: model.minPackets,
    budget: budgetOf(study),
    confidence: planning.options.confidence,
    hasLosses: study.losses !== null,
    level: study.level,
    floorDbm: floorOf(mappedStations(study)),
    hasNoise: study.rssiKind !== null,
    cellular: study.radio.cellular,
    network: mapsNetwork(study),
    chosen: study.name,
  }
}

/** The layer that the window shows. */
export function layerOf(study: Study): MapLayer {
  return MAP_LAYERS[shownLayer(study.manifest.view, mapSettingsOf(study))]
}

/** The rows of the pooled packets that come from surveys which cannot know what they lost. */
export function rowsWithoutLosses(origins: Study['origins']): Uint32Array {
  const unknown = concatColumns(
    origins.map(({ indices, knowsLosses }) => indices.map(() => Number(!knowsLosses))),
  )
  return rowsWhere(unknown.length, (row) => unknown[row] === 1)
}

/** The positions and levels of every station's packets. */
export function allPackets({ stations }: Study): Packets {
  const [first, ...rest] = stations.map(({ packets: { lat, lon, rssi } }) => ({ lat, lon, rssi }))
  return concatRows(first!, ...rest)
}

export function stationOverviews({ stations }: Study): StationOverview[] {
  const labels = stationLabels(stations)
  return stations.map(
    ({ name, label, station: position, estimated, planned, colour, level, antenna, packets }, index) => ({
      name,
      label: labels[index]!,
      givenLabel: label,
      position,
      estimated,
      planned,
      colour,
      level,
      antenna,
      packets: packets.rssi.length,
      hasSnr: packets.snr !== undefined,
    }),
  )
}
