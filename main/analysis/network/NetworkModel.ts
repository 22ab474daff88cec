import { clamp, mean, quantile, sum, thinned } from '../../../common/maths/statistics'
import { userError } from '../../../common/messages/UserError'
import { noProgress, stepOf, type Progress } from '../../../common/Progress'
import type { Cells } from '../../../common/results/Cells'
import type { NetworkSummary } from '../../../common/results/Network'
import type { ModelBase } from '../estimators/StationModel'
import { FieldProbe, type SharedField } from './field/SharedField'
import { FAR_RANGES, sillOf } from './field/SimpleKriging'
import { farFallOf } from './field/stationTrends'
import { fitHearing, LEAST_MISSES } from './fitHearing'
import { fitLevels, type Effort, type LevelField } from './fitLevels'
import type { Physics } from './PathShift'
import { heardCells, MAX_PLACES, type NetworkTallies, type StationTally } from './tallyNetwork'

/** A whole network, fitted. It is plain data, so it can be posted to a worker. */
export interface NetworkModel extends Pick<NetworkTallies, 'origin' | 'places' | 'placed' | 'offsetsDb'> {
  summary: NetworkSummary
  /** The stations of both fields are those of `placed`. */
  levels: LevelField
  hearing: SharedField | null
  /** Null where a station with no sites is taken to be like the typical one. */
  physics: Physics | null
  /** For each placed station, a level that it is known to hear. */
  weakest: number[]
  /** How much of their unknown shadowing two stations share, from 0 to 1. */
  correlation: number
  /** Only packets that some station heard are in the survey. */
  truncated: boolean
  neighbours: number
}

export type NetworkQuality = 'draft' | 'full'

export const EFFORTS: Record<NetworkQuality, Effort & { places: number }> = {
  draft: { terms: 200, sweeps: 2, neighbours: 5, places: 320 },
  full: { terms: 3000, sweeps: 7, neighbours: 16, places: MAX_PLACES },
}

/** `like` lends its covariances, which saves most of the time. */
export function fitNetwork(
  tallied: NetworkTallies,
  quality: NetworkQuality = 'full',
  progress: Progress = noProgress,
  like?: NetworkModel,
): NetworkModel {
  const { origin, places, tallies, placed, offsetsDb, level, warnings } = tallied
  if (!tallied.stations.some(({ status }) => status === 'measured'))
    throw userError('network.nothingMeasured')
  const effort = EFFORTS[quality]
  const levels = fitLevels(
    places,
    tallies,
    { ...effort, covariance: like?.levels.covariance },
    stepOf(progress, 0, 0.35),
  )
  const hearing = fitHearing(
    places,
    tallies,
    levels,
    { ...effort, covariance: like?.hearing?.covariance },
    stepOf(progress, 0.35, 1),
  )
  const stations = tallied.stations.map((station, index) => {
    const member = placed.indexOf(index)
    return member < 0 || !hearing
      ? station
      : { ...station, threshold: thresholdOf(places, tallies[member]!, hearing, levels, member) }
  })
  const sharesShadowing = levels.typical.borrowing.some((share) => share > 0)
  return {
    origin,
    places,
    placed,
    offsetsDb,
    levels,
    hearing,
    physics: null,
    weakest: tallies.map((tally) => {
      const { rssi } = heardCells(places, tally)
      return rssi.length > 0 ? quantile(rssi, 0.02) : Infinity
    }),
    // Misses hide the deepest shadows, which are the ones that stations share most.
    correlation: Math.max(correlationOf(places, tallies, levels), hearing ? USUAL_CORRELATION : 0),
    truncated: !tallies.some(({ complete }) => complete),
    neighbours: effort.neighbours,
    summary: {
      stations,
      level,
      cellM: places.sizeM,
      calibrated: true,
      fromMisses: hearing !== null,
      sharesShadowing,
      warnings,
    },
  }
}

/** The mean of the upper half of a normal distribution, in standard deviations. */
const HALF_LIFT = Math.sqrt(2 / Math.PI)
const THRESHOLD_CELLS = 400
const LEAST_EDGE_CELLS = 5

/** Where half of the packets arrive, those are the upper half, and the threshold is just beneath them. */
function thresholdOf(
  places: Cells,
  tally: StationTally,
  hearing: SharedField,
  levels: LevelField,
  member: number,
): number | null {
  if (sum(tally.missed) < LEAST_MISSES) return null
  const alone = ({ stations, ...field }: SharedField) =>
    new FieldProbe({ ...field, stations: [{ ...stations[member]!, borrowing: [0, 0] }] }, 10)
  const [levelProbe, hearingProbe] = [alone(levels), alone(hearing)]
  const cells = heardCells(places, tally)
  let [total, weights] = [0, 0]
  for (const cell of thinned(Array.from(cells.rssi.keys()), THRESHOLD_CELLS)) {
    for (const probe of [levelProbe, hearingProbe]) probe.moveTo(cells.east[cell]!, cells.north[cell]!)
    const { shadowing, spread } = levelProbe.estimate(0)
    const weight = Math.exp(-(hearingProbe.estimate(0, shadowing).mean ** 2) / 2)
    total +=
      weight * (cells.rssi[cell]! - HALF_LIFT * spread * Math.sqrt(levels.fading + levels.covariance.nugget))
    weights += weight
  }
  return weights < LEAST_EDGE_CELLS ? null : total / weights
}

const USUAL_CORRELATION = 0.3
const USUAL_PAIRS = 50
const HIGHEST_CORRELATION = 0.8

/** Between the residuals of two stations in one cell. */
function correlationOf(places: Cells, tallies: StationTally[], { stations }: LevelField): number {
  const column = () => new Float64Array(places.east.length)
  const [sums, squares, counts] = [column(), column(), column()]
  tallies.forEach(({ place, packets }, member) =>
    place
      .filter((_, i) => packets[i]! > 0)
      .forEach((at, site) => {
        sums[at]! += stations[member]!.residual[site]!
        squares[at]! += stations[member]!.residual[site]! ** 2
        counts[at]!++
      }),
  )
  const products = sum(sums.map((total, at) => total * total - squares[at]!))
  const possible = sum(squares.map((total, at) => total * (counts[at]! - 1)))
  return clamp(
    (products + USUAL_PAIRS * USUAL_CORRELATION) / (possible + USUAL_PAIRS),
    0,
    HIGHEST_CORRELATION,
  )
}

/** The network as one survey, for what lays out grids and judges how far an estimate reaches. */
export function networkAsSurvey({ origin, places, levels, summary }: NetworkModel): ModelBase {
  const { covariance, typical, basis, fading } = levels
  const variance = typical.scale ** 2
  const sill = sillOf(covariance)
  const rangeM = covariance.rangeM * FAR_RANGES ** (covariance.far / sill)
  const eta = summary.calibrated
    ? mean(summary.stations.flatMap((station) => station.eta ?? []))
    : farFallOf(typical.trend)
  return {
    origin,
    station: origin,
    cells: places,
    summary: {
      method: 'auto',
      packets: sum(summary.stations.map(({ packets }) => packets)),
      cells: places.east.length,
      trend: { pc: typical.trend.coefficients[0]! + eta * basis.pivotDb, eta },
      variogram: {
        model: 'exponential',
        nugget: variance * (covariance.nugget + fading),
        sill: variance * sill,
        range: rangeM,
        bins: [],
      },
      neighbours: EFFORTS.full.neighbours,
      holdOut: null,
      explanation: null,
      warnings: [],
    },
  }
}
