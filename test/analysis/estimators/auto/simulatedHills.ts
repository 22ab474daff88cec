import { LocalFrame } from '../../../../common/geo/LocalFrame'
import { Random } from '../../../../common/maths/random'
import { simulatedWalk, STATION } from './simulatedWalk'

const RADIUS_M = 2500
const MAST_M = 20
const WAVELENGTH_M = 0.326
const PIXELS = 200
const STEPS = 60

/**
 * A simulated drive among round hills 40 to 120 m high. The true loss is that of the one worst knife edge, from the
 * exact ground, so it is kin to auto's delta-Bullington loss over the raster but not the same.
 */
export function simulatedHills(seed, beacons = 4000) {
  const random = new Random(seed + 1000)
  const between = (low, high) => low + (high - low) * random.next()
  const hills = Array.from({ length: 25 }, () => ({
    x: between(-RADIUS_M, RADIUS_M),
    y: between(-RADIUS_M, RADIUS_M),
    heightM: between(40, 120),
    widthM: between(150, 400),
  }))
  // The station has a hill of its own.
  hills.push({ x: 0, y: 0, heightM: 80, widthM: 250 })
  const groundM = (east, north) =>
    hills.reduce(
      (sum, { x, y, heightM, widthM }) =>
        sum + heightM * Math.exp(-((east - x) ** 2 + (north - y) ** 2) / widthM ** 2),
      0,
    )

  function edgeLossDb(east, north) {
    const [lengthM, fromM, toM] = [
      Math.hypot(east, north),
      groundM(0, 0) + MAST_M,
      groundM(east, north) + 1.5,
    ]
    let nu = -Infinity
    for (let step = 1; step < STEPS; step++) {
      const share = step / STEPS
      const aboveM = groundM(share * east, share * north) - fromM - share * (toM - fromM)
      nu = Math.max(nu, aboveM * Math.sqrt(2 / (WAVELENGTH_M * lengthM * share * (1 - share))))
    }
    return nu <= -0.78 ? 0 : 6.9 + 20 * Math.log10(Math.hypot(nu - 0.1, 1) + nu - 0.1)
  }

  const walk = simulatedWalk({
    seed,
    beacons,
    radiusM: RADIUS_M,
    stepM: 16,
    sdDb: 4,
    rangeM: 200,
    extraLoss: edgeLossDb,
  })
  const frame = new LocalFrame(STATION)
  const [west, north] = frame.toLonLat(-1.2 * RADIUS_M, 1.2 * RADIUS_M)
  const [lonStep, latStep] = [(2 * (STATION.lon - west)) / PIXELS, (2 * (north - STATION.lat)) / PIXELS]
  const elevationsM = new Float32Array(PIXELS ** 2).map((_, at) =>
    groundM(
      ...frame.toLocal(
        north - (Math.floor(at / PIXELS) + 0.5) * latStep,
        west + ((at % PIXELS) + 0.5) * lonStep,
      ),
    ),
  )
  const terrain = { grid: { west, north, lonStep, latStep, columns: PIXELS, rows: PIXELS }, elevationsM }
  const antenna = { heightM: MAST_M, bearingDeg: null, beamWidthDeg: 65 }
  const link = { antenna, receiverHeightM: 1.5, frequencyMhz: 920 }
  return { source: { ...walk.source, cellM: 50, terrain, link }, truthAt: walk.truthAt }
}
