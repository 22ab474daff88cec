import { expect, test } from 'vitest'
import { elevationAt } from '../../../common/geo/Terrain'
import { LocalFrame } from '../../../common/geo/LocalFrame'
import { Random } from '../../../common/maths/random'
import { withEngine } from '../../../main/analysis/geostat/kernels/Engine'
import { EFFECTIVE_EARTH_RADIUS_M } from '../../../main/analysis/propagation/diffraction'
import { scanProfile } from '../support/reference'
import { PathScene } from '../../../main/analysis/propagation/PathScene'
import { box, footprintsOf, ORIGIN, points } from '../../support/buildings'
import { hills, terrainOf } from '../../support/terrain'

const ENDS = { station: [0, 0], stationHeightM: 10, receiverHeightM: 1.5, frequencyMhz: 920 }
const sceneOf = (terrain, ...buildings) =>
  new PathScene({
    origin: ORIGIN,
    terrain,
    footprints: buildings.map(([heightM, ...rings]) => ({ ...footprintsOf(rings)[0], heightM })),
  })

test('a building casts a shadow that fades with distance and deepens with its height', () => {
  const places = points([80, 0], [150, 0], [-80, 0])
  const [low, high] = [12, 30].map((heightM) =>
    sceneOf(null, [heightM, box(50, -20, 70, 20)]).features(ENDS, places),
  )
  expect(low.diffractionDb[0]).toBeGreaterThan(low.diffractionDb[1] + 5)
  expect(high.diffractionDb[1]).toBeGreaterThan(low.diffractionDb[1] + 5)
  expect(low.diffractionDb[2]).toBe(0)
  expect([...low.horizonDeg]).toEqual([expect.closeTo(46.4, 1), expect.closeTo(7.5, 1), 0])
  expect([...low.crossedM]).toEqual([expect.closeTo(20, 3), expect.closeTo(20, 3), 0])
})

test('a ridge costs what one knife edge of its height does', () => {
  const scene = sceneOf(terrainOf((east) => 100 + Math.max(0, 60 - Math.abs(east - 805) / 2), { stepM: 10 }))
  const { diffractionDb, freeSpaceDb, distanceM } = scene.profile(
    { ...ENDS, stationHeightM: 20, receiverHeightM: 20 },
    [1610, 0],
  )
  const edgeDb = 12.95 + 20 * Math.log10(40 * Math.sqrt(4 / (0.326 * 805)))
  expect(Math.abs(diffractionDb - (edgeDb + 10))).toBeLessThan(0.6)
  expect([distanceM, freeSpaceDb]).toEqual([expect.closeTo(1610), expect.closeTo(95.8, 1)])
})

test('the built share counts overlaps once and courtyards not at all', () => {
  const block = [10, box(100, -101, 300, 101), box(170, -31, 230, 31)]
  const { builtShare } = sceneOf(null, block, block).features(
    ENDS,
    points([100, 0], [130, 60], [200, 0], [100, 101], [70, 0]),
  )
  expect([...builtShare]).toEqual([0.5, 1, 0, 0.25, 0].map((share) => expect.closeTo(share, 2)))
})

test('unknown heights are assumed, and the roof under a station is drawn but casts no shadow', () => {
  const scene = sceneOf(
    terrainOf(() => 50),
    [24, box(-10, -10, 10, 10)],
    [null, box(40, -10, 60, 10)],
  )
  const ends = { ...ENDS, stationHeightM: null }
  expect([
    scene.crossesAssumedRoof([0, 0], [100, 0]),
    scene.crossesAssumedRoof([0, 0], [-100, 0]),
    scene.stationHeightM(ends),
    scene.stationHeightM({ ...ends, station: [0, 99] }),
  ]).toEqual([true, false, 27, 10])
  expect(scene.profile(ends, [-20, 0]).diffractionDb).toBe(0)
  const { samples } = scene.profile(ends, [100, 0])
  const walls = samples.filter((sample, at) => sample.roofM !== samples[at - 1]?.roofM)
  expect(walls.map(({ distanceM, roofM }) => [Math.round(distanceM), roofM])).toEqual([
    [0, 74],
    [10, null],
    [40, 60],
    [60, null],
  ])
})

test('voids and places off the raster take the ground beside them, and are counted', () => {
  const { ground } = sceneOf(
    terrainOf((east, north) => (Math.hypot(east - 500, north) < 100 ? NaN : 300 + east / 100)),
  )
  expect(ground.voidPixels).toBeGreaterThan(70)
  expect([ground.heightM(500, 0), ground.heightM(9000, 0)]).toEqual([
    expect.closeTo(305, 0),
    expect.closeTo(320, 0),
  ])
  expect(ground.countFilled(points([500, 0], [9000, 0], [0, 0]))).toBe(2)
  expect(sceneOf(terrainOf(() => NaN)).ground.heightM(0, 0)).toBe(0)
})

test('a long path follows the ground under its straight line', () => {
  const terrain = terrainOf(hills, { sideM: 60_000, stepM: 200 })
  const { ground } = sceneOf(terrain)
  const steps = ground.stepsOver(50_000)
  const distancesM = Array.from({ length: steps + 1 }, (_, at) => (50_000 * at) / steps)
  const groundM = distancesM.map((metres) => {
    const { lat, lon } = new LocalFrame(ORIGIN).toLatLon(metres - 25_000, 9000)
    return elevationAt(terrain, lat, lon)
  })
  const stationM = groundM[0] + 10
  const truth = scanProfile(
    { distancesM, groundM, stationM, receiverM: groundM.at(-1) + 2 },
    EFFECTIVE_EARTH_RADIUS_M,
  )
  const check = () => {
    const path = ground.paths([-25_000, 9000], stationM, points([25_000, 9000]), 2)(0)
    for (const name of ['receiverM', 'smoothStationM', 'smoothReceiverM'])
      expect(path[name]).toBeCloseTo(truth[name], 1)
    expect(path.edge.stationSlope).toBeCloseTo(truth.edge.stationSlope, 4)
    expect(path.edge.receiverSlope).toBeCloseTo(truth.edge.receiverSlope, 4)
  }
  // The kernels keep the last raster: through other work, until another replaces it, and not from within a job.
  check()
  withEngine(({ arena }) => arena.put(new Float64Array(200_000).fill(NaN)))
  check()
  sceneOf(null).ground.paths([0, 0], 10, points([100, 0]), 2)
  withEngine(({ arena }) => {
    const address = arena.put([1, 2, 3])
    check()
    expect([...arena.read(address, 3)]).toEqual([1, 2, 3])
  })
  check()
})

test('a place gets the same finite features alone, among many, in a profile and after another station', () => {
  const random = new Random(15)
  const anywhere = () => [random.next() * 1000 - 500, random.next() * 1000 - 500]
  const buildings = Array.from({ length: 60 }, anywhere).map(([x, y]) => [
    5 + random.below(30),
    box(x, y, x + 40, y + 25),
  ])
  const scene = sceneOf(terrainOf(hills), ...buildings)
  const places = [[0, 0], [0.5, 0], [1.5, 0], [5000, 5000], ...Array.from({ length: 60 }, anywhere)]
  const together = scene.features(ENDS, points(...places))
  places.forEach((place, at) => {
    scene.features({ ...ENDS, station: anywhere() }, points(place))
    for (const [name, [value]] of Object.entries(scene.features(ENDS, points(place)))) {
      expect(value).toBe(together[name][at])
      expect(Number.isFinite(value)).toBe(true)
    }
    expect(scene.profile(ENDS, place).diffractionDb).toBe(together.diffractionDb[at])
  })
})
