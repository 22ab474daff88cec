import type { LatLon } from '../../../common/geo/LatLon'
import type { StationFrame } from '../../../common/geo/Points'
import type { Terrain } from '../../../common/geo/Terrain'
import type { MapLayer, MapSettings } from '../../../common/map/MapLayer'
import { MAP_LAYERS, shownLayer } from '../../../common/map/mapLayers'
import type { Notice } from '../../../common/messages/Notice'
import { userError } from '../../../common/messages/UserError'
import { DEFAULT_PROFILE } from '../../../common/radio/RadioProfile'
import type { Finding } from '../../../common/results/Finding'
import { linkBudget, type LinkBudget } from '../../../common/results/LinkBudget'
import type { TilesAtHand } from '../../../common/stored/basemaps'
import type { Manifest } from '../../../common/stored/manifest'
import type { Level } from '../../../common/stored/model'
import type { Antenna, RadioLink } from '../../../common/stored/stations'
import { concatRows, type Losses, type Packets } from '../../../common/survey/Packets'
import { stationLabels, type StationOverview } from '../../../common/survey/StationOverview'
import type { RssiKind, Survey } from '../../../common/survey/Survey'
import { networkLevelOf } from '../../analysis/network/tallyNetwork'

/** One station of a study, and what it heard. */
export interface StationSurvey {
  /** Empty where no survey names it. */
  name: string
  /** The name that the surveys gave it. A gateway that moved is several stations with one of these. */
  gateway: string
  station: LatLon | null
  /** The position comes from the levels, because none was given or the given one cannot be true. */
  estimated: boolean
  /** No survey names it. */
  planned: boolean
  antenna: Antenna
  colour: string
  /** What `packets.rssi` holds. */
  level: Level
  rssiKind: RssiKind | null
  /** Levels up to this may be the receiver's noise, and say nothing of the signal. */
  floorDbm: number | null
  /** Its packets of all surveys, filtered, pooled and corrected. It stays the same object while its content does. */
  packets: Packets
  /** The RSSI of those packets as it was logged. */
  loggedRssi: Float64Array
  /** Where `packets` came from, in order: each survey's id and the indices of its packets that passed. */
  origins: { id: string; indices: Uint32Array; knowsLosses: boolean; name: string; senders?: string[] }[]
  /** Null unless the surveys know what they lost. */
  losses: Losses | null
  radio: Survey['radio']
}

/**
 * What an analysis starts from, whether it came from a project or from files on the command line. The fields of
 * a `StationSurvey` are those of the chosen station.
 */
export interface Study extends StationSurvey {
  /** Every station, the chosen one included. There is always at least one. */
  stations: StationSurvey[]
  /** The project's settings under any command-line options, with the cell size that is in use. */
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
  /** The cell size was chosen from the survey. */
  choseCell: boolean
  warnings: Notice[]
  /** Pixels along the longer side of a surface, where a command asks for other than the usual. */
  gridSide?: number
  /** Maps and plans are of the chosen station alone, however many there are. */
  alone?: boolean
  /** What a printed map may take its basemap from. */
  tiles?: TilesAtHand
}

/** The same study with another of its stations chosen. */
export function studyFor(study: Study, station: StationSurvey): Study {
  return { ...study, ...station }
}

export function linkOf({ antenna, radio, manifest: { link, transmit } }: Study): RadioLink {
  const frequencyMhz =
    link.frequencyMhz ?? radio.frequencyMhz ?? (transmit.profile ?? DEFAULT_PROFILE).frequencyMhz
  return { antenna, receiverHeightM: link.receiverHeightM, frequencyMhz }
}

export function frameOf({ origin, station }: Study): StationFrame {
  if (!origin || !station) throw userError('model.noStation')
  return { origin, station }
}

/** Whether maps and plans are of several stations together. */
export function mapsNetwork({ stations, alone }: Study): boolean {
  return stations.length > 1 && !alone
}

/** A network is judged by its busiest station's radio, on the level that all its stations share. */
function budgetOf(study: Study): LinkBudget {
  const { manifest, stations } = study
  if (!mapsNetwork(study)) return linkBudget(study)
  const [busiest] = stations.toSorted((a, b) => b.packets.lat.length - a.packets.lat.length)
  return linkBudget({ manifest, radio: busiest!.radio, level: networkLevelOf(stations) })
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
    floorDbm: study.floorDbm,
    hasNoise: study.rssiKind !== null,
    network: mapsNetwork(study),
    chosen: study.name,
  }
}

/** The layer that the window shows. */
export function layerOf(study: Study): MapLayer {
  return MAP_LAYERS[shownLayer(study.manifest.view, mapSettingsOf(study))]
}

/** The rows of the pooled packets that come from surveys which cannot know what they lost. */
export function runsWithoutLosses(origins: Study['origins']): [from: number, to: number][] {
  let end = 0
  return origins.flatMap(({ indices, knowsLosses }) => {
    end += indices.length
    return knowsLosses ? [] : [[end - indices.length, end]]
  })
}

/** The positions and levels of every station's packets. */
export function allPackets({ stations }: Study): Packets {
  const [first, ...rest] = stations.map(({ packets: { lat, lon, rssi } }) => ({ lat, lon, rssi }))
  return concatRows(first!, ...rest)
}

export function stationOverviews({ stations }: Study): StationOverview[] {
  const labels = stationLabels(stations.map(({ name }) => name))
  return stations.map(
    ({ name, station: position, estimated, planned, colour, level, antenna, packets }, index) => ({
      name,
      label: labels[index]!,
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
