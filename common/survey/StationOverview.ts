import { notice, type Notice } from '../messages/Notice'
import type { Level } from '../stored/model'
import type { StationEntry } from '../stored/stations'
import type { StatedStation } from './Survey'

/** What maps and lists show of a station. */
export interface StationOverview extends Pick<StationEntry, 'name' | 'position' | 'antenna'> {
  /** Its label, or else its name, shortened where all names share a long beginning. */
  label: string
  /** The label as it was given, if any was. */
  givenLabel?: string
  /** The position comes from the levels, because none was given or the given one cannot be true. */
  estimated: boolean
  /** No survey names it. */
  planned: boolean
  colour: string
  /** What is mapped of its packets. */
  level: Level
  packets: number
  hasSnr: boolean
}

const LONGEST_LABEL = 12
const KEPT_ENDING = 6

/** Gateways' ids differ only towards their ends, so a long id keeps its end, as far as needed to stay distinct. */
export function stationLabels(stations: Omit<StatedStation, 'position'>[]): string[] {
  const names = stations.map(({ name, label }) => label || name)
  const isId = (name: string) => name.length > LONGEST_LABEL && /[\da-f]{12}$/i.test(name)
  for (let kept = KEPT_ENDING; ; kept += 2) {
    const labels = names.map((name) => (isId(name) && name.length > kept ? `…${name.slice(-kept)}` : name))
    if (new Set(labels).size === new Set(names).size) return labels
  }
}

/** The label, and whether the station is planned or its position estimated. */
export function describeStation({ label, planned, estimated }: StationOverview): Notice | string {
  const name = label || notice('map.station')
  if (!planned && !estimated) return name
  return notice('station.marked', { name, mark: notice(planned ? 'station.planned' : 'station.estimated') })
}
