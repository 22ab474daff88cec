import { clamp } from '../../../common/maths/statistics'
import type { Environment } from '../../../common/stored/stations'
import { freeSpaceLossDb } from './diffraction'

// Published models of the median path loss, in dB.

export interface PathGeometry {
  frequencyMhz: number
  distanceM: number
  /** Of the two antennas, above the ground. */
  stationHeightM: number
  deviceHeightM: number
}

const log = Math.log10

/** Hata's gain for the lower antenna in a large city, at UHF. */
export const largeCityGainDb = (heightM: number) => 3.2 * log(11.75 * heightM) ** 2 - 4.97

/** Okumura-Hata, whose `urban` is a small or medium city. It was fitted to masts of 30 to 200 m, from 1 to 20 km. */
export function hataDb(
  { frequencyMhz, distanceM, stationHeightM, deviceHeightM }: PathGeometry,
  area: 'large-city' | 'urban' | 'suburban' | 'open',
): number {
  const [f, h] = [log(frequencyMhz), log(stationHeightM)]
  const deviceGainDb =
    area === 'large-city' ? largeCityGainDb(deviceHeightM) : (1.1 * f - 0.7) * deviceHeightM - 1.56 * f + 0.8
  const urbanDb = 69.55 + 26.16 * f - 13.82 * h - deviceGainDb + (44.9 - 6.55 * h) * log(distanceM / 1000)
  if (area === 'suburban') return urbanDb - 2 * log(frequencyMhz / 28) ** 2 - 5.4
  return area === 'open' ? urbanDb - 4.78 * f * f + 18.33 * f - 40.94 : urbanDb
}

const STREET_AREA_DB = { 'dense-urban': 2.3, urban: 6.8, suburban: 0 }
export type StreetArea = keyof typeof STREET_AREA_DB

/** ITU-R P.1411 section 4.3.1, out of sight, with both antennas near street level. */
export function streetLevelDb({ frequencyMhz, distanceM }: PathGeometry, area: StreetArea): number {
  return 9.5 + 45 * log(frequencyMhz) + 40 * log(distanceM / 1000) + STREET_AREA_DB[area]
}

/** Free space, and beyond its break point the direct ray with its reflection off flat ground. */
export function twoRayDb({ frequencyMhz, distanceM, stationHeightM, deviceHeightM }: PathGeometry): number {
  const farDb = 40 * log(distanceM) - 20 * log(stationHeightM * deviceHeightM)
  return Math.max(freeSpaceLossDb(distanceM, frequencyMhz), farDb)
}

/** Weissberger's loss through so many metres of trees. It was fitted up to 400 m, and is held there. */
export function foliageDb(frequencyMhz: number, depthM: number): number {
  const scale = (frequencyMhz / 1000) ** 0.284
  return depthM <= 14 ? 0.45 * scale * depthM : 1.33 * scale * Math.min(depthM, 400) ** 0.588
}

/** The heights up to which an antenna is at street level, and between which Hata's model holds. */
const [STREET_M, LOWEST_MAST_M, HIGHEST_MAST_M] = [2, 30, 200]
/** Hata's gain for the lower antenna is linear in its height, and holds no higher than this. */
const HIGHEST_DEVICE_M = 10
const CANOPY_M = 15

/** The loss to expect over level ground, for antennas of any height. It is never less than free space's. */
export function clutteredLossDb(environment: Environment, given: PathGeometry): number {
  // A path loses the same in both directions, so the higher antenna is the mast.
  const highM = Math.max(given.stationHeightM, given.deviceHeightM, 0.5)
  const lowM = Math.max(Math.min(given.stationHeightM, given.deviceHeightM), 0.5)
  const { frequencyMhz } = given
  const distanceM = Math.max(1, Math.sqrt(given.distanceM ** 2 + (highM - lowM) ** 2))
  const path = { frequencyMhz, distanceM, stationHeightM: highM, deviceHeightM: lowM }
  const mast = {
    frequencyMhz,
    distanceM,
    stationHeightM: clamp(highM, LOWEST_MAST_M, HIGHEST_MAST_M),
    deviceHeightM: Math.min(lowM, HIGHEST_DEVICE_M),
  }
  if (environment === 'open' || environment === 'forest') {
    const openDb = Math.max(twoRayDb(path), hataDb(mast, 'open'))
    const underCanopy = highM <= CANOPY_M ? 1 : Math.max(0, CANOPY_M - lowM) / (highM - lowM || 1)
    return environment === 'open' ? openDb : openDb + foliageDb(frequencyMhz, underCanopy * distanceM)
  }
  const mastDb = hataDb(mast, environment)
  const towardsStreet = clamp(log(LOWEST_MAST_M / highM) / log(LOWEST_MAST_M / STREET_M), 0, 1)
  const lossDb = mastDb + towardsStreet * Math.max(0, streetLevelDb(path, environment) - mastDb)
  return Math.max(lossDb, freeSpaceLossDb(distanceM, frequencyMhz))
}
