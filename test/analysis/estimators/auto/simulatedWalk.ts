import { LocalFrame } from '../../../../common/geo/LocalFrame'
import { Random } from '../../../../common/maths/random'
import { modelSettingsSchema } from '../../../../common/stored/model'
import { makeTraining } from '../../../../main/analysis/estimators/Training'

export const STATION = { lat: 35, lon: 136 }
export const TRUE_ETA = 3
const WAVES = 96

export const settingsOf = (fields = {}) => modelSettingsSchema.parse(fields)

/** A trend of `TRUE_ETA`, plus shadowing with an exponential covariance, as a sum of waves from its spectrum. */
function trueField(random, sdDb, rangeM) {
  const waves = Array.from({ length: WAVES }, (_, index) => {
    const k = Math.sqrt(1 / (1 - (index + random.next()) / WAVES) ** 2 - 1) / rangeM
    const [direction, phase] = [2 * Math.PI * random.next(), 2 * Math.PI * random.next()]
    return { kx: k * Math.cos(direction), ky: k * Math.sin(direction), phase }
  })
  return (east, north) =>
    -40 -
    10 * TRUE_ETA * Math.log10(Math.max(1, Math.hypot(east, north))) +
    sdDb *
      Math.sqrt(2 / WAVES) *
      waves.reduce((sum, { kx, ky, phase }) => sum + Math.cos(kx * east + ky * north + phase), 0)
}

/**
 * A simulated survey with known truth: straight legs between random places within `radiusM` of the station.
 * The weakest `weakShare` of the beacons are lost, and `strayShare` of the rest at random.
 */
export function simulatedWalk({
  seed = 1,
  /** Another value walks the same field by another route. */
  route = 0,
  beacons = 1500,
  radiusM = 250,
  stepM = 2.5,
  sdDb = 5,
  rangeM = 50,
  fadingDb = 4,
  weakShare = 0,
  strayShare = 0,
  extraLoss = (_east, _north) => 0,
} = {}) {
  const random = new Random(seed)
  const field = trueField(random, sdDb, rangeM)
  for (let skipped = 0; skipped < route; skipped++) random.next()
  const truthAt = (east, north) => field(east, north) - extraLoss(east, north)
  const frame = new LocalFrame(STATION)
  const sent = []
  for (let [east, north] = [15, 5]; sent.length < beacons;) {
    const [reach, bearing] = [radiusM * Math.sqrt(random.next()), 2 * Math.PI * random.next()]
    const [dx, dy] = [reach * Math.cos(bearing) - east, reach * Math.sin(bearing) - north]
    const steps = Math.ceil(Math.hypot(dx, dy) / stepM)
    for (let step = 0; step < steps && sent.length < beacons; step++) {
      ;[east, north] = [east + dx / steps, north + dy / steps]
      const [lon, lat] = frame.toLonLat(east, north)
      const rssi = truthAt(east, north) + fadingDb * random.normal()
      sent.push({ lat, lon, rssi, stray: random.next() < strayShare })
    }
  }

  const thresholdDbm = Float64Array.from(sent, ({ rssi }) => rssi).sort()[Math.floor(weakShare * beacons)]
  const arrives = ({ rssi, stray }) => rssi >= thresholdDbm && !stray
  const columns = (rows) => ({
    lat: Float64Array.from(rows, ({ lat }) => lat),
    lon: Float64Array.from(rows, ({ lon }) => lon),
  })
  const heard = sent.filter(arrives)
  const source = {
    packets: { ...columns(heard), rssi: Float64Array.from(heard, ({ rssi }) => Math.round(rssi)) },
    losses: weakShare + strayShare > 0 ? columns(sent.filter((beacon) => !arrives(beacon))) : null,
    origin: STATION,
    station: STATION,
    cellM: 10,
  }
  return { source, training: makeTraining(source), truthAt, thresholdDbm }
}

/** A square lattice of places within `radiusM` of the station. */
export function placesWithin(radiusM, stepM) {
  const line = Array.from(
    { length: Math.floor((2 * radiusM) / stepM) },
    (_, i) => (i + 0.5) * stepM - radiusM,
  )
  const inside = line
    .flatMap((east) => line.map((north) => [east, north]))
    .filter(([e, n]) => Math.hypot(e, n) < radiusM)
  return {
    east: Float64Array.from(inside, ([east]) => east),
    north: Float64Array.from(inside, ([, north]) => north),
  }
}

export const meanOf = (values) =>
  Array.from<number>(values).reduce((sum, value) => sum + value, 0) / values.length
export const rmsOf = (values) => Math.sqrt(meanOf(Array.from<number>(values).map((value) => value * value)))

export const errorsAgainst = (truthAt, places, rssi) =>
  rssi.map((estimate, i) => estimate - truthAt(places.east[i], places.north[i]))

/** The heard packets as a survey file. */
export function walkCsv({ packets: { lat, lon, rssi } }) {
  return ['lat,lon,rssi', ...Array.from(rssi, (level, i) => `${lat[i]},${lon[i]},${String(level)}`)].join(
    '\n',
  )
}
