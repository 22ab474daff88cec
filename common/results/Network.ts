import { formatNumber } from '../format'
import { notice, type Notice } from '../messages/Notice'
import type { Level } from '../stored/model'
import type { StationOverview } from '../survey/StationOverview'
import type { StatedStation } from '../survey/Survey'
import type { Coverage, PlanBasis } from './Coverage'
import type { Reach } from './Surface'

/** More stations than this are refused. */
export const MAX_STATIONS = 250
/** A station with fewer packets, or fewer cells, is not called measured. */
export const FEW_PACKETS = 30
export const FEW_MEASURED_CELLS = 8

/**
 * One with `few` packets is predicted mostly, and a `planned` one wholly, from what the others taught. An
 * `unplaced` one has no usable position, and is on no map.
 */
export type StationStatus = 'measured' | 'few' | 'planned' | 'unplaced'

/** A stretch in which a station is taken to have been off. The times are null in a survey without any. */
export interface Outage {
  packets: number
  fromMs: number | null
  toMs: number | null
}

/** How the packets that arrive follow from the level. */
export interface Reception {
  /** The level at which half arrive. Null where no losses show it, so that the data sheet's holds. */
  thresholdDbm: number | null
  /** The standard deviation of one packet about the local mean. */
  fadingDb: number
  /** The share lost whatever the level, as by collisions. */
  strayLoss: number
  /** The mean of `1 / packets` over the typical cells: the share of the fading's variance that `sd` holds. */
  fadingShare: number
  /** No losses are known, so the level is that of the packets that arrived. */
  heardOnly: boolean
  /** Set where those reach down to the receiver's limits, so that more were probably sent. */
  truncation?: Truncation
}

/** The level of one packet sent is normal about `atKmDbm − 10·eta·log10(km)`, and is heard above the threshold. */
export interface Truncation {
  atKmDbm: number
  eta: number
  sd: number
  thresholdDbm: number
  /** A level up to this says only that the packet was heard. */
  floorDbm: number
}

/** A station's reception, in its own kind of level and at the survey's spreading factor. */
export interface Receiver extends Reception {
  level: Level
  /** The data sheet's, for what the survey used. */
  nominalDbm: number
  /** What the station sends with, where that is known. */
  powerDbm?: number
}

/** Every list of stations in a network's results is in the order of the study's. */
export interface NetworkStation
  extends StatedStation, Pick<StationOverview, 'colour' | 'estimated' | 'packets'> {
  status: StationStatus
  /** Packets that it did not hear while it was on: known losses, and those that another station heard. */
  missed: number
  outages: Outage[]
  /** The path-loss exponent of the packets that it heard. Null unless it is measured. */
  eta: number | null
  /** The level at which it hears half of the packets. Null where it missed too few to tell. */
  threshold: number | null
  /** Null for one with no position. */
  receiver: Receiver | null
}

/** What is known of a network before any map is drawn. */
export interface NetworkSummary extends PlanBasis {
  stations: NetworkStation[]
  /** What every level and threshold of the network is: dB for `snr`, otherwise dBm. */
  level: Level
  /** The side of the cells of the station with most packets. */
  cellM: number
  /** How much of their unknown shadowing two stations share, from 0 to 1. */
  correlation: number
  /** Whether the chance of being heard was learnt from misses. Otherwise it comes from level and sensitivity. */
  fromMisses: boolean
  /** Whether the stations learn from each other's shadowing. */
  sharesShadowing: boolean
  warnings: Notice[]
}

/** In `best`, where no station is likely to hear anything. */
export const NO_SERVER = 255

/** In `lowestSf`, where not even SF12 would do. */
export const NO_SF = 0

/** One station's part in a network's surface. */
export interface StationShare {
  /** That one packet gets through to it, in whole per cent. */
  heardPercent: Uint8Array
  /** By how many points `anyPercent` falls if it fails. */
  lostPercent: Uint8Array
  /** Inside the outline: where it is the best server, and what is no longer covered if it fails. */
  bestM2: number
  onlyM2: number
}

/** Every station's estimate on one grid. Planned stations count as built. `fadeOf` takes it as it does a surface. */
export interface NetworkSurface extends NetworkSummary, Reach {
  /** A quick, coarse version that a fine one follows. */
  draft: boolean
  /** The index of the best server, or `NO_SERVER`. */
  best: Uint8Array
  /** The best server's level and its standard deviation. NaN with no server. */
  bestLevel: Float32Array
  bestSd: Float32Array
  /** That one packet gets through to at least one station, in per cent. */
  anyPercent: Float32Array
  /** How many stations hear one packet, on average. */
  hearing: Float32Array
  /** The lowest spreading factor, 7 to 12, at which `anyPercent` reaches the confidence; or `NO_SF`. */
  lowestSf: Uint8Array
  /** One for each station. Those of an unplaced one are all 0. */
  shares: StationShare[]
  coverage: Coverage
}

/**
 * The area that truly exceeds the threshold, with its 95% interval, by conditional simulation. It counts each
 * place by its chance, so it is usually more than the area that is covered with a high confidence.
 */
export interface CoveredArea {
  outlineM2: number
  expectedM2: number
  lowM2: number
  highM2: number
}

/** The hidden packets whose chance of being heard was called about the same. Both shares are from 0 to 1. */
export interface ReliabilityBin {
  called: number
  heard: number
  /** A packet counts once for each station that was listening. */
  packets: number
}

/** Block hold-out of a whole network. A station is scored on the packets that it could have missed. */
export interface NetworkValidation {
  blockM: number
  /** The bins that hold any packets, in rising order. Empty where no misses are known. */
  reliability: ReliabilityBin[]
  brier: number | null
  /** One for each station. `rmse` is of its hidden cells in dB, and `coverage95` their share in the interval. */
  stations: { rmse: number | null; coverage95: number | null; brier: number | null }[]
}

/** What one station would get from a place. */
export interface StationLink {
  /** Its index, and its name. */
  station: number
  name: string
  label?: string
  planned: boolean
  distanceM: number
  level: number
  sd: number
  /** The level less that station's sensitivity. */
  marginDb: number
  /** That one packet gets through, from 0 to 1. */
  heard: number
}

/** Areas that are read together get one unit, that of the whole. */
export function areaText(squareMetres: number, wholeM2: number): string {
  const [size, unit] = wholeM2 >= 1e6 ? [1e6, 'km²'] : [1e4, 'ha']
  return `${formatNumber(squareMetres / size, 2)} ${unit}`
}

/** A map counts its outline in pixels, so figures that are shown beside it are put on that measure. */
export function areaWithin(area: CoveredArea, { outlineM2 }: Coverage): CoveredArea {
  const of = (squareMetres: number) => outlineM2 * Math.min(1, squareMetres / area.outlineM2)
  return { outlineM2, expectedM2: of(area.expectedM2), lowM2: of(area.lowM2), highM2: of(area.highM2) }
}

export function describeArea({ expectedM2, lowM2, highM2, outlineM2 }: CoveredArea): Notice {
  const [expected, low, high] = [expectedM2, lowM2, highM2].map((area) => areaText(area, outlineM2))
  return notice('network.area', { expected: expected!, low: low!, high: high! })
}

/** Whether a verdict rests on heard packets alone, near a receiver's limits. */
export function isUpperBound({ stations }: { stations: Pick<NetworkStation, 'receiver'>[] }): boolean {
  return stations.some(({ receiver }) => receiver?.truncation)
}
