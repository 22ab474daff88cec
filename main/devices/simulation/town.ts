import type { LatLon } from '../../../common/geo/LatLon'
import { LocalFrame } from '../../../common/geo/LocalFrame'
import type { Vertex } from '../../../common/geo/polygons'
import { Random } from '../../../common/maths/random'
import { roundTo } from '../../../common/maths/statistics'
import { shadowingField } from './CampusField'

/** The town is invented. Like the campus, it lies on open farmland. */
const frame = new LocalFrame({ lat: 39.98, lon: 140.01 })

/** The level at 1 m, and the noise at the receiver, are in dBm. */
const GATEWAYS = [
  { name: 'Town hall', at: [-100, 60], heightM: 25, pc: -9, eta: 3.6, noiseDbm: -114 },
  { name: 'School', at: [-1180, 700], heightM: 15, pc: -11, eta: 3.7, noiseDbm: -117 },
  { name: 'Water tower', at: [1050, 760], heightM: 35, pc: -10, eta: 3.5, noiseDbm: -117 },
  { name: 'Depot', at: [-1050, -740], heightM: 10, pc: -12, eta: 3.7, noiseDbm: -115 },
  { name: 'Clinic', at: [380, -620], heightM: 12, pc: -13, eta: 3.8, noiseDbm: -116 },
].map(({ at, ...gateway }) => ({ ...gateway, at: at as Vertex }))

export const TOWN_SF = 7
/** The lowest SNR at which that spreading factor is decoded, and the highest that a receiver reports. */
const SNR_DB = { lowest: -7.5, highest: 11 }
const FADING_DB = 3
/** Of the shadowing, one part is near the tracker and so common to all gateways. */
const SHADOWING = { common: { sdDb: 4, rangeM: 250 }, own: { sdDb: 3, rangeM: 400 } }
const HALF_SIDES_M = [1700, 1200] as const
const STEP_M = 45
const INTERVAL_MS = 6000

/** Two drives along the same streets. Between them, one gateway's indoor antenna gives way to one on its roof. */
const DRIVES = {
  may: { startMs: Date.UTC(2026, 4, 20, 0, 30), gainsDb: {} as Record<string, number> },
  june: { startMs: Date.UTC(2026, 5, 17, 0, 30), gainsDb: { Clinic: 10 } as Record<string, number> },
}
type TownDrive = keyof typeof DRIVES

export interface TownReception extends LatLon {
  timeMs: number
  seq: number
  gateway: string
  /** Of signal and noise together, as a gateway reports it. */
  rssi: number
  snr: number
}

/** A place given in metres from the middle of the town. */
export function inTown([eastM, northM]: Vertex): LatLon {
  const { lat, lon } = frame.toLatLon(eastM, northM)
  return { lat: roundTo(lat, 5), lon: roundTo(lon, 5) }
}

export const TOWN_GATEWAYS = GATEWAYS.map(({ name, at, heightM }) => ({
  name,
  position: inTown(at),
  heightM,
}))

/** To and fro along the streets that run east, and then along those that run north. */
function streetCorners(): Vertex[] {
  const [x, y] = HALF_SIDES_M
  const toAndFro = (count: number, corner: (across: number, end: number) => Vertex) =>
    Array.from({ length: count }, (_, street) =>
      (street % 2 ? [1, -1] : [-1, 1]).map((end) => corner((2 * street) / (count - 1) - 1, end)),
    ).flat()
  return [
    ...toAndFro(9, (across, end) => [end * x, across * y]),
    ...toAndFro(7, (across, end) => [-across * x, -end * y]),
  ]
}

function routePlaces(): Vertex[] {
  const corners = streetCorners()
  return corners.slice(1).flatMap(([toX, toY], leg) => {
    const [x, y] = corners[leg]!
    const steps = Math.round(Math.hypot(toX - x, toY - y) / STEP_M)
    return Array.from({ length: steps }, (_, step): Vertex => [
      x + ((toX - x) * step) / steps,
      y + ((toY - y) * step) / steps,
    ])
  })
}

/** What a network server would export: a row for each reception, and none for a packet that nobody heard. */
export function simulateTown(drive: TownDrive, seed: number): TownReception[] {
  const { startMs, gainsDb } = DRIVES[drive]
  const ground = new Random(seed)
  const common = shadowingField(ground, SHADOWING.common)
  const own = GATEWAYS.map(() => shadowingField(ground, SHADOWING.own))
  const random = new Random(seed ^ (startMs / 1000))
  const power = (db: number) => 10 ** (db / 10)
  return routePlaces().flatMap(([x, y], seq) => {
    const fix = inTown([x + 3 * random.normal(), y + 3 * random.normal()])
    return GATEWAYS.flatMap(({ name, at, heightM, pc, eta, noiseDbm }, index) => {
      const trend =
        pc + (gainsDb[name] ?? 0) - 10 * eta * Math.log10(Math.hypot(x - at[0], y - at[1], heightM))
      const signal = trend + common([x, y]) + own[index]!([x, y]) + FADING_DB * random.normal()
      if (signal - noiseDbm < SNR_DB.lowest) return []
      const rssi = Math.round(10 * Math.log10(power(signal) + power(noiseDbm)))
      const snr = Math.round(4 * Math.min(signal - noiseDbm, SNR_DB.highest)) / 4
      return { timeMs: startMs + INTERVAL_MS * seq, seq, gateway: name, ...fix, rssi, snr }
    })
  })
}
