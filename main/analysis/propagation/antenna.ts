import { longitudeNear } from '../../../common/geo/LocalFrame'
import type { Antenna } from '../../../common/stored/stations'

/** How far down a sector antenna is behind itself, and any antenna above or below its beam. */
const [FRONT_TO_BACK_DB, SIDE_LOBES_DB] = [25, 18]
/** The gains that set a tilted beam's width where none is given. */
const USUAL_DBI = { omni: 3, sector: 12 }

const azimuthDeg = (eastM: number, northM: number) => (Math.atan2(eastM, northM) * 180) / Math.PI

/** A parabola in dB, 3 dB down at half the width. */
const lobeDb = (offDeg: number, widthDeg: number) => 12 * (offDeg / widthDeg) ** 2

/** An antenna's loss towards a place so many metres from it, by its bearing alone. */
export function offBeamDb(
  { bearingDeg, beamWidthDeg }: Pick<Antenna, 'bearingDeg' | 'beamWidthDeg'>,
  eastM: number,
  northM: number,
): number {
  if (bearingDeg === null) return 0
  const offDeg = longitudeNear(azimuthDeg(eastM, northM) - bearingDeg, 0)
  return Math.min(FRONT_TO_BACK_DB, lobeDb(offDeg, beamWidthDeg))
}

export function hasBeam({ bearingDeg, tiltDeg, pattern }: Antenna): boolean {
  return bearingDeg !== null || tiltDeg !== undefined || pattern !== undefined
}

/** The loss below the peak towards a place that lies `downDeg` below the antenna's horizon. */
export function patternLossDb(antenna: Antenna, eastM: number, northM: number, downDeg: number): number {
  const { bearingDeg, tiltDeg, pattern } = antenna
  if (!pattern) {
    const verticalDb = tiltDeg === undefined ? 0 : lobeDb(downDeg - tiltDeg, verticalWidthDeg(antenna))
    return Math.min(FRONT_TO_BACK_DB, offBeamDb(antenna, eastM, northM) + Math.min(SIDE_LOBES_DB, verticalDb))
  }
  const offDeg = azimuthDeg(eastM, northM) - (bearingDeg ?? 0)
  // An antenna that leans forward looks up behind itself.
  const leanDeg = (tiltDeg ?? 0) * (bearingDeg === null ? 1 : Math.cos((offDeg * Math.PI) / 180))
  return cutAt(pattern.horizontal, offDeg) + cutAt(pattern.vertical, downDeg - leanDeg)
}

/** The narrower the higher the gain, by ITU-R F.1336's rules for omnidirectional and sector antennas. */
function verticalWidthDeg({ bearingDeg, beamWidthDeg, gainDbi }: Antenna): number {
  return bearingDeg === null
    ? 107.6 * 10 ** (-(gainDbi ?? USUAL_DBI.omni) / 10)
    : (31_000 * 10 ** (-(gainDbi ?? USUAL_DBI.sector) / 10)) / beamWidthDeg
}

function cutAt(cut: number[], degrees: number): number {
  const angle = ((degrees % 360) + 360) % 360
  const below = Math.floor(angle)
  return cut[below]! + (angle - below) * (cut[(below + 1) % 360]! - cut[below]!)
}
