import { formatDistance, formatNumber } from '../format'
import type { LatLon } from '../geo/LatLon'
import { notice, type Notice } from '../messages/Notice'
import type { Device } from './LinkBudget'

/** Heights are above sea level, plus the Earth's bulge. A wall is two samples at one distance. */
export interface LinkSample {
  distanceM: number
  groundM: number
  roofM: number | null
  /** The straight line between the antennas, and the radius of the first Fresnel zone about it. */
  sightM: number
  fresnelM: number
}

/** What lies between a station and a place, and what physics alone makes of it. */
export interface LinkPath {
  samples: LinkSample[]
  /** The Fresnel zone in steps of its own, fine enough to draw. */
  zone: Pick<LinkSample, 'distanceM' | 'sightM' | 'fresnelM'>[]
  distanceM: number
  frequencyMhz: number
  /** Above the ground. */
  stationHeightM: number
  receiverHeightM: number
  freeSpaceDb: number
  diffractionDb: number
  hasTerrain: boolean
  sight: 'clear' | 'grazing' | 'blocked'
  /** What had to be assumed. */
  doubts: Notice[]
}

/** The device's terms, the path's two losses, the noise and the gains here add up to `level`. */
export interface LinkProfile extends LinkPath {
  station: LatLon & { name: string; label: string }
  /** The site's name, or else the place's position. */
  to: string
  device: Device
  /** What the station's antenna gains on those of the survey, at its peak and by its pattern. */
  stationDb: number
  beamDb: number
  /** What the site's own height gains, besides its free-space and diffraction losses. */
  heightDb: number
  /** Set where the level is an SNR. */
  noiseDbm: number | null
  /** What the survey adds to physics: for a measured station, the mean over its cells. Otherwise it is assumed. */
  correctionDb: number
  /** What kriging adds at this place. Null for a station with no model of its own. */
  shadowingDb: number | null
  calibrated: boolean
  level: number
  sd: number
  sensitivity: number
  downlinkMarginDb: number
  credits: string[]
}

export function describeEnds({ station, to }: LinkProfile): Notice {
  return notice('path.ends', { from: station.label || notice('map.station'), to })
}

export function describePath(path: LinkPath): Notice[] {
  const facts = notice('path.facts', {
    distance: formatDistance(path.distanceM),
    frequency: String(path.frequencyMhz),
    station: formatNumber(path.stationHeightM, 1),
    receiver: formatNumber(path.receiverHeightM, 1),
  })
  return [facts, notice(`path.${path.sight}`)]
}
