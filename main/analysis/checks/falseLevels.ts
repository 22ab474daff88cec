import type { LatLon } from '../../../common/geo/LatLon'
import { longitudeNear } from '../../../common/geo/LocalFrame'
import type { Points } from '../../../common/geo/Points'
import { fitLine, mean, pick, quantile, rootMeanSquare, sum } from '../../../common/maths/statistics'
import { rowsWhere, selectRows, thinnedRows, type Packets } from '../../../common/survey/Packets'
import type { Survey } from '../../../common/survey/Survey'
import { freeSpaceLossDb } from '../propagation/diffraction'
import { logDistances } from '../propagation/trend'
import { estimateStation } from './locateStation'
import { withoutDetached } from './sources'

const SAMPLE = 20_000
const LEAST_PACKETS = 40
/** Packets that do not fall away from the station this well cannot show that others are false. */
const SOUND_TREND = { leastEta: 1.2, leastR2: 0.15 }

const PLATEAU = {
  halfWidthDb: 2,
  /** Either side of the band, this far from its middle, must hold `contrast` times fewer places. */
  flankDb: 7,
  contrast: 3,
  leastPlaces: 15,
  leastShare: 0.04,
  /** Of distance, as 10·log10 of the ratio between the band's far and near packets. */
  leastSpread: 3,
  leastAboveTrendDb: 10,
  memberDb: 4,
  steadySdDb: 1.6,
}

const FREE_SPACE = {
  usualPowerDbm: 20,
  antennaGainsDb: 10,
  usualMhz: 868,
  /** Uncalibrated levels, and a cell tower's, are judged against the survey's own near packets. */
  aboveNearDb: 20,
  /** Beside packets that break the limit, those this near it go too. */
  nearLimitDb: 10,
  aboveTrendDb: 25,
  /** Nearer than this, an error in either position or an antenna's lobe explains as much. */
  leastM: 500,
  /** Fewer move no map. */
  leastPackets: 5,
}

export interface FalseLevels {
  /** Rows that keep one level whatever the distance, as those passed on by a relay do. */
  plateau: number[]
  /** Rows stronger than free space allows. */
  impossible: number[]
}

/** Finds the packets whose level is not that of the path from the station. `rssi` is as logged. */
export function findFalseLevels(
  packets: Packets,
  station: { position: LatLon; estimated: boolean },
  radio: Survey['radio'],
): FalseLevels {
  const { lat, lon, rssi } = packets
  if (rssi.length < LEAST_PACKETS || rssi.includes(NaN)) return { plateau: [], impossible: [] }
  const bands = crowdedLevels(packets)
  const outside = rowsWhere(
    rssi.length,
    (row) => bands.length === 0 || !bands.some((dbm) => isInBand(rssi[row]!, dbm)),
  )
  // A plateau drags an estimate.
  const position =
    (station.estimated &&
      bands.length > 0 &&
      estimateStation(withoutDetached(selectRows({ lat, lon, rssi }, outside)))) ||
    station.position
  const logs = logDistances(roughlyLocal(packets, position))
  const isBeyond = freeSpaceTest(packets, logs, radio)
  const plateau = bands.flatMap((dbm) => {
    const rows = plateauAt(dbm, packets, logs, outside)
    const isSteady = rootMeanSquare(pick(rssi, rows).map((each) => each - dbm)) <= PLATEAU.steadySdDb
    return isSteady || rows.filter((row) => isBeyond(row)).length < 0.75 * rows.length ? rows : []
  })
  const relayed = new Set(plateau)
  const rest = rowsWhere(rssi.length, (row) => relayed.size === 0 || !relayed.has(row))
  return { plateau: [...relayed], impossible: impossibleAmong(rest, rssi, logs, isBeyond) }
}

const METRES_PER_DEGREE = 111_200

/** Within a percent as far as any link reaches, which is 0.04 dB, and with no trigonometry for each packet. */
function roughlyLocal({ lat, lon }: Packets, origin: LatLon): Points {
  const [east, north] = [new Float64Array(lat.length), new Float64Array(lat.length)]
  const eastPerDegree = METRES_PER_DEGREE * Math.cos((origin.lat * Math.PI) / 180)
  for (let row = 0; row < lat.length; row++) {
    east[row] = eastPerDegree * (longitudeNear(lon[row]!, origin.lon) - origin.lon)
    north[row] = METRES_PER_DEGREE * (lat[row]! - origin.lat)
  }
  return { east, north }
}

const isInBand = (dbm: number, middleDbm: number) => Math.abs(dbm - middleDbm) <= PLATEAU.memberDb

/** The path-loss line of some rows. Null unless they fall away from the station. */
function trendOf(rows: Uint32Array, rssi: Float64Array, logs: Float64Array) {
  const sample = thinnedRows(rows.length, SAMPLE).map((at) => rows[at]!)
  if (sample.length < LEAST_PACKETS / 2) return null
  const { slope, intercept, squares, yy } = fitLine(pick(logs, sample), pick(rssi, sample))
  if (-slope < SOUND_TREND.leastEta || squares > (1 - SOUND_TREND.leastR2) * yy) return null
  return {
    residual: (row: number) => rssi[row]! - intercept - slope * logs[row]!,
    sd: Math.sqrt(squares / sample.length),
  }
}

/** The levels that far more places have than those either side. A place counts once, however long the stay. */
function crowdedLevels({ lat, lon, rssi }: Packets): number[] {
  const seen = new Set<number>()
  const counts = new Map<number, number>()
  for (const row of thinnedRows(rssi.length, SAMPLE)) {
    const dbm = Math.round(rssi[row]!)
    const key = (Math.round(lat[row]! * 1e4) * 4e6 + Math.round(lon[row]! * 1e4)) * 1000 + dbm
    if (!seen.has(key)) counts.set(dbm, (counts.get(dbm) ?? 0) + 1)
    seen.add(key)
  }
  const { halfWidthDb, flankDb, contrast, leastPlaces, leastShare } = PLATEAU
  const around = (dbm: number) =>
    sum(Array.from({ length: 2 * halfWidthDb + 1 }, (_, at) => counts.get(dbm + at - halfWidthDb) ?? 0))
  const found: number[] = []
  const byCrowd = [...counts.keys()].sort((a, b) => around(b) - around(a) || counts.get(b)! - counts.get(a)!)
  for (const dbm of byCrowd) {
    const flanks = mean([around(dbm - flankDb), around(dbm + flankDb)])
    const isCrowded = around(dbm) >= Math.max(leastPlaces, leastShare * seen.size, contrast * flanks)
    if (isCrowded && found.every((other) => Math.abs(other - dbm) >= flankDb)) found.push(dbm)
  }
  return found
}

/** The rows of a band that stand clear of the trend, if the band stays level while the other packets fall. */
function plateauAt(dbm: number, { rssi, snr }: Packets, logs: Float64Array, outside: Uint32Array): number[] {
  const trend = trendOf(outside, rssi, logs)
  const band = rowsWhere(rssi.length, (row) => isInBand(rssi[row]!, dbm))
  // A receiver's floor is level too, but little lies under it, and its packets are below the noise.
  const under = outside.filter((row) => rssi[row]! < dbm - PLATEAU.flankDb).length
  const isNoise = band.filter((row) => (snr?.[row] ?? NaN) < 0).length > band.length / 2
  if (!trend || isNoise || under < 0.1 * outside.length) return []
  const clear = band.filter((row) => trend.residual(row) > 1.5 * trend.sd)
  if (clear.length < Math.max(PLATEAU.leastPlaces, band.length / 2)) return []
  const distances = pick(logs, clear)
  const isLong = quantile(distances, 0.95) - quantile(distances, 0.05) >= PLATEAU.leastSpread
  const aboveDb = quantile(Float64Array.from(clear, trend.residual), 0.75)
  return isLong && aboveDb >= Math.max(PLATEAU.leastAboveTrendDb, 2.5 * trend.sd) ? [...clear] : []
}

type LimitTest = (row: number, slackDb?: number) => boolean

/** Whether a row would take more power than the transmitter can have had, even with nothing in the way. */
function freeSpaceTest(
  { rssi, snr, powerDbm }: Packets,
  logs: Float64Array,
  radio: Survey['radio'],
): LimitTest {
  const metreLossDb = freeSpaceLossDb(1, radio.frequencyMhz ?? FREE_SPACE.usualMhz)
  // Below the noise, an RSSI may be that of the noise.
  const neededDbm = (row: number) => rssi[row]! + Math.min(0, snr?.[row] || 0) + metreLossDb + 2 * logs[row]!
  const sample = thinnedRows(rssi.length, SAMPLE)
  const middle = quantile(pick(logs, sample), 0.5)
  const near = sample.filter((row) => logs[row]! <= middle)
  const ownDbm = quantile(Float64Array.from(near, neededDbm), 0.9) + FREE_SPACE.aboveNearDb
  const leastLog = 10 * Math.log10(FREE_SPACE.leastM)
  return (row, slackDb = 0) => {
    if (logs[row]! < leastLog) return false
    const sentDbm = powerDbm?.[row] || (radio.powerDbm ?? FREE_SPACE.usualPowerDbm)
    return neededDbm(row) + slackDb > Math.max(ownDbm, sentDbm + FREE_SPACE.antennaGainsDb)
  }
}

function impossibleAmong(rows: Uint32Array, rssi: Float64Array, logs: Float64Array, isBeyond: LimitTest) {
  if (!rows.some((row) => isBeyond(row))) return []
  const isDoubted = (row: number) => isBeyond(row, FREE_SPACE.nearLimitDb)
  const trend = trendOf(
    rows.filter((row) => !isDoubted(row)),
    rssi,
    logs,
  )
  if (!trend) return []
  const leastDb = Math.max(FREE_SPACE.aboveTrendDb, 4 * trend.sd)
  const found = rows.filter((row) => isDoubted(row) && trend.residual(row) > leastDb)
  // Round the true place of a misplaced station, the levels climb to such values by degrees.
  const between = rows.filter((row) => trend.residual(row) > leastDb - 10 && trend.residual(row) <= leastDb)
  return found.length >= FREE_SPACE.leastPackets &&
    found.some((row) => isBeyond(row)) &&
    between.length <= found.length / 2 + rows.length / 50
    ? [...found]
    : []
}
