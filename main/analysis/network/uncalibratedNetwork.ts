import { formatLevel } from '../../../common/format'
import { verticesOf } from '../../../common/geo/Points'
import type { Vertex } from '../../../common/geo/polygons'
import { sum } from '../../../common/maths/statistics'
import { notice } from '../../../common/messages/Notice'
import { userError } from '../../../common/messages/UserError'
import type { Progress } from '../../../common/Progress'
import type { Cells } from '../../../common/results/Cells'
import type { PlanBasis } from '../../../common/results/StationPlan'
import { freeSpaceLossDb } from '../propagation/diffraction'
import { withoutSites, type StationField } from './field/SharedField'
import { TERMS } from './field/stationTrends'
import { fitPhysics } from './fitPhysics'
import { fitNetwork, type NetworkModel, type NetworkQuality } from './NetworkModel'
import type { NetworkPaths } from './PathShift'
import type { NetworkTallies } from './tallyNetwork'

/** Assumed for trees, walls, bodies and cables, which no path accounts for. */
const CLUTTER_DB = 10
const SHADOWING_DB = 6
/** Between one station's cables and antenna and another's. */
const STATION_DB = 3
/** About twice the standard deviation of it all, with what `fitPhysics` doubts before a survey. */
const ERROR_DB = 20
const STEPS_IN_RADIUS = 16

/** Free space less some clutter, for a network with no station that can be fitted. `fitPhysics` adds the rest. */
export function uncalibratedNetwork(
  tallied: NetworkTallies,
  { source, powerDbm, noiseDbm, radiusM }: NetworkPaths,
): NetworkModel {
  const { origin, tallies, placed, offsetsDb, level } = tallied
  if (placed.length === 0) throw userError('placement.noStation')
  const pivotM = radiusM / 2
  const pivotDb = 10 * Math.log10(pivotM)
  const trend = { coefficients: new Float64Array(TERMS), covariance: new Float64Array(TERMS * TERMS) }
  const startDb = powerDbm - CLUTTER_DB - (level === 'snr' ? noiseDbm : 0)
  trend.coefficients.set([startDb - freeSpaceLossDb(pivotM, source.frequencyMhz), 2])
  trend.covariance[0] = STATION_DB ** 2
  const typical: StationField = {
    ...withoutSites(),
    position: [0, 0],
    trend,
    scale: SHADOWING_DB,
    farthestDb: pivotDb,
    borrowing: [0, 0],
  }

  const places = areaAround(
    [...tallies.map(({ position }) => position), ...verticesOf(tallied.places)],
    radiusM,
  )
  const packets = sum(tallied.stations.map((station) => station.packets))
  const label =
    packets > 0
      ? notice('placement.firstPackets', { packets })
      : notice('placement.uncalibrated', {
          power: formatLevel(powerDbm),
          clutter: CLUTTER_DB,
          error: ERROR_DB,
        })
  return {
    origin,
    places,
    placed,
    offsetsDb,
    levels: {
      basis: { pivotDb, bendsDb: [0, 0], nearestM: 10 },
      covariance: { nugget: 0.3, near: 0.5, far: 0.2, rangeM: radiusM / 10 },
      leastFall: 2,
      spread: { slope: 0, fromDb: 10, toDb: 50 },
      stations: tallies.map(({ position }) => ({ ...typical, position })),
      typical,
      fading: 0.25,
    },
    hearing: null,
    physics: null,
    weakest: tallies.map(() => Infinity),
    // What physics has wrong, it has wrong for every station alike.
    correlation: 0.6,
    truncated: false,
    neighbours: 1,
    summary: {
      stations: tallied.stations,
      level,
      cellM: tallied.places.sizeM,
      calibrated: false,
      fromMisses: false,
      sharesShadowing: false,
      warnings: [label, ...tallied.warnings.filter(({ key }) => key !== 'network.warning.few')],
    },
  }
}

/** Stand-ins for measured cells: discs about the first anchor and about each that the earlier discs leave out. */
function areaAround(anchors: Vertex[], radiusM: number): Cells {
  const sizeM = radiusM / STEPS_IN_RADIUS
  const centres: Vertex[] = []
  for (const anchor of anchors)
    if (
      centres.every(([eastM, northM]) => Math.hypot(anchor[0] - eastM, anchor[1] - northM) > radiusM + sizeM)
    )
      centres.push(anchor)
  const steps = Array.from(
    { length: 2 * STEPS_IN_RADIUS },
    (_, step) => (step + 0.5 - STEPS_IN_RADIUS) * sizeM,
  )
  const disc = steps.flatMap((across) =>
    steps.flatMap((up): Vertex[] => (Math.hypot(across, up) <= radiusM - sizeM / 2 ? [[across, up]] : [])),
  )
  const column = (axis: 0 | 1) =>
    Float64Array.from(centres.flatMap((centre) => disc.map((place) => centre[axis] + place[axis])))
  const east = column(0)
  return {
    sizeM,
    east,
    north: column(1),
    rssi: east.map(() => NaN),
    packets: new Uint32Array(east.length).fill(1),
  }
}

/** The network of some tallies, with the physics that its stations without sites are predicted by. */
export function fitWithPhysics(
  tallied: NetworkTallies,
  paths: NetworkPaths,
  quality: NetworkQuality,
  progress: Progress,
): NetworkModel {
  const measured = tallied.stations.some(({ status }) => status === 'measured')
  const model = measured ? fitNetwork(tallied, quality, progress) : uncalibratedNetwork(tallied, paths)
  const { terrain, buildings } = paths.source
  const knowsPaths =
    terrain !== null || buildings.length > 0 || paths.antennas.some(({ bearingDeg }) => bearingDeg !== null)
  return measured && !knowsPaths ? model : { ...model, physics: fitPhysics(model, tallied, paths) }
}

export function planBasisOf({ summary: { calibrated, warnings }, physics }: NetworkModel): PlanBasis {
  const knowsPaths = physics && (physics.source.terrain !== null || physics.source.buildings.length > 0)
  return {
    calibrated,
    basis: calibrated ? notice(knowsPaths ? 'placement.physics' : 'placement.noPhysics') : warnings[0]!,
  }
}
