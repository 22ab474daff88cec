import type { LatLon } from '../geo/LatLon'
import type { Notice } from '../messages/Notice'
import type { StationEntry } from '../stored/stations'
import type { Losses, Packets } from './Packets'

/** Below the noise, some receivers report signal plus noise, and others have already added the SNR. */
export type RssiKind = 'withNoise' | 'signal'

/** A station as a survey names it. The label is what its owner calls it, where the name is an ID. */
export type StatedStation = Pick<StationEntry, 'name' | 'label' | 'position'>

/** One walk or one imported file, as the analysis sees it. */
export interface Survey {
  name: string
  packets: Packets
  /** Null where the survey cannot know what was lost. */
  losses: Losses | null
  /** Their number, if the losses come from gaps in a counter. Those that name no station were heard by none. */
  derivedLosses?: number
  /** The further numbers that the counter skips, in a pause or an outage or where no place is known. */
  unplacedLosses?: number
  /** The station, where the survey itself states it. */
  station: LatLon | null
  /** The name of the gateway that heard it, where the survey states one. */
  gateway?: string
  /** Set, in place of `station` and `gateway`, where the survey holds more than one. */
  stations?: StatedStation[]
  /** The column that tells those apart, as `--where` would name it. */
  stationColumn?: string
  /** The stations that had rows which the recipe left out. */
  filteredStations?: string[]
  /** The moving devices, where it holds more than one. */
  senders?: string[]
  /** `cellular` is for a phone's RSRP or RSCP. */
  radio: { sf?: number; bandwidthKhz?: number; powerDbm?: number; frequencyMhz?: number; cellular?: true }
  /** Where the receiver's driver knows it. Otherwise the packets tell. */
  rssiKind?: RssiKind
  /** What was set aside or repaired on reading. */
  warnings: Notice[]
}

/** Two fixes of one antenna, by GNSS or by eye, differ by less than this. */
export const SAME_STATION_M = 50
