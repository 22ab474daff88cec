import { selectPoints, stationVertex, type Points } from '../../../common/geo/Points'
import { signedArea } from '../../../common/geo/polygons'
import { Random } from '../../../common/maths/random'
import { exceedance, mean, quantile, rootMeanSquare, sum, thinned } from '../../../common/maths/statistics'
import { noProgress, stepOf, type Progress } from '../../../common/Progress'
import type { Cells } from '../../../common/results/Cells'
import { surveyOutline } from '../../../common/results/Coverage'
import type { CoveredArea } from '../../../common/results/Network'
import { practicalRangeM, semivariance } from '../../../common/results/variogram'
import { spanM } from '../cells/extent'
import type { ModelBase, Predictor } from '../estimators/StationModel'
import { layOutPlaces } from '../coverage/layOutPlaces'
import { nearestAmong } from './field/fitCovariance'
import { doubtOf, withoutSites } from './field/SharedField'
import { KrigingSystem, SimpleKriging, type Covariance, type Sites } from './field/SimpleKriging'
import { patchWeights } from './field/stationTrends'
import { expectedChance } from './fitHearing'
import type { NetworkModel } from './NetworkModel'
import {
  AnyStation,
  heardWith,
  NetworkProbe,
  ODDS_PER_DB,
  shareAbove,
  type NetworkBudget,
} from './NetworkProbe'

const DRAWS = 200
const FROM_SITES = 12
const FROM_DRAWN = 10
const SEED = 1

/** The middles of about 900 equal squares inside the survey's outline, and that outline's area. */
function latticeOf(cells: Cells): Points & { outlineM2: number } {
  const lattice = layOutPlaces(cells, null, [])
  return { ...selectPoints(lattice, lattice.targets), outlineM2: Math.abs(signedArea(surveyOutline(cells))) }
}

/**
 * Draws the kriging errors at some places together, by sequential Gaussian simulation: each given the nearest
 * sites, where the error is what their noise allows, and the nearest places already drawn.
 */
class ErrorSimulator {
  private readonly random = new Random(SEED)
  private readonly order: Uint32Array
  private readonly earlier: number[][]
  /** The part of the draws that all stations share. */
  private readonly common: Float64Array
  private readonly commonTrend = new Float64Array(DRAWS).map(() => this.random.normal())
  /** Each station reads its own part from here, starting at a place of its own. */
  private readonly bank: Float64Array

  constructor(
    private readonly places: Points,
    private readonly correlation: number,
  ) {
    const count = places.east.length
    this.order = this.random.sample(count, count)
    this.earlier = Array.from(this.order, (_, rank) => nearestAmong(places, this.order, rank, FROM_DRAWN))
    this.common = new Float64Array(count * DRAWS).map(() => this.random.normal())
    this.bank = new Float64Array(2 * count * DRAWS).map(() => this.random.normal())
  }

  /** `DRAWS` values for each place, of mean 0 and variance 1. `trendShares` is the part of that due to the trend. */
  draw(sites: Sites, covariance: Covariance, trendShares: ArrayLike<number>): Float64Array {
    const { places, common, correlation } = this
    const system = new KrigingSystem(covariance, FROM_SITES + FROM_DRAWN)
    const kriging = new SimpleKriging(sites, system, FROM_SITES)
    const own = this.bank.subarray(this.random.below(common.length))
    const [shared, alone] = [Math.sqrt(correlation), Math.sqrt(1 - correlation)]
    const errors = new Float64Array(common.length)
    this.order.forEach((place, rank) => {
      const [eastM, northM, earlier] = [places.east[place]!, places.north[place]!, this.earlier[rank]!]
      const first = kriging.gather(eastM, northM)
      earlier.forEach((other, i) => {
        system.east[first + i] = places.east[other]!
        system.north[first + i] = places.north[other]!
        system.error[first + i] = 0
      })
      const sd = Math.sqrt(system.solve(first + earlier.length, eastM, northM))
      const row = place * DRAWS
      for (let at = row; at < row + DRAWS; at++) errors[at] = sd * (shared * common[at]! + alone * own[at]!)
      for (let i = 0; i < earlier.length; i++)
        addRow(errors, row, earlier[i]! * DRAWS, system.weights[first + i]!)
    })

    const trend = this.commonTrend.map((each) => shared * each + alone * this.random.normal())
    for (let place = 0; place < places.east.length; place++) {
      const row = errors.subarray(place * DRAWS, (place + 1) * DRAWS)
      const scale = Math.sqrt(1 - trendShares[place]!) / (rootMeanSquare(row) || 1)
      const tilt = Math.sqrt(trendShares[place]!)
      for (let draw = 0; draw < DRAWS; draw++) row[draw] = scale * row[draw]! + tilt * trend[draw]!
      const [middle, spread] = [mean(row), rootMeanSquare(row) || 1]
      for (let draw = 0; draw < DRAWS; draw++) row[draw] = (row[draw]! - middle) / spread
    }
    return errors
  }
}

function addRow(errors: Float64Array, to: number, from: number, weight: number): void {
  for (let draw = 0; draw < DRAWS; draw++) errors[to + draw]! += weight * errors[from + draw]!
}

/** `failing` holds, for each place and draw, the share of that place that is not served. */
function areaOf(failing: Float64Array, outlineM2: number): CoveredArea {
  const areas = new Float64Array(DRAWS)
  const eachM2 = outlineM2 / (failing.length / DRAWS)
  failing.forEach((share, at) => (areas[at % DRAWS]! += (1 - share) * eachM2))
  return { outlineM2, expectedM2: mean(areas), lowM2: quantile(areas, 0.025), highM2: quantile(areas, 0.975) }
}

/** The area in which the level of one station exceeds a threshold. */
export function stationArea(
  model: ModelBase,
  predictor: Predictor,
  threshold: number,
  progress: Progress = noProgress,
): CoveredArea {
  const { cells, summary } = model
  const lattice = latticeOf(cells)
  const { rssi, sd } = predictor.predict(lattice, { sd: true, progress: stepOf(progress, 0, 0.6) })
  // Only the errors' correlation comes from this exponential stand-in. Their size is the model's own.
  const { variogram } = summary
  const rangeM = Math.max(cells.sizeM, (practicalRangeM(variogram) ?? spanM(cells)) / 3)
  const near = Math.max(1e-9, (semivariance(variogram, 3 * rangeM) - variogram.nugget) / 0.95)
  const covariance = { nugget: variogram.nugget, near, far: 0, rangeM }
  // A planned station's cells are only where it is mapped.
  const measured = summary.packets > 0
  const sites = measured ? { ...cells, noise: new Float64Array(cells.east.length) } : withoutSites()

  const kriging = new SimpleKriging(sites, new KrigingSystem(covariance, FROM_SITES))
  const meanVariance = measured
    ? 1 / sum(patchWeights(sites, stationVertex(model), { ...covariance, nugget: covariance.nugget + 1e-9 }))
    : 0
  const smoothSd = new Float64Array(rssi.length)
  const trendShares = rssi.map((_, place) => {
    kriging.moveTo(lattice.east[place]!, lattice.north[place]!)
    const unexplained = measured ? 0 : Math.max(0, sd![place]! ** 2 - near - covariance.nugget)
    const trend = meanVariance * kriging.trendShare() ** 2 + unexplained
    const smooth = trend + kriging.variance + 1e-12
    smoothSd[place] = sd![place]! * Math.sqrt(smooth / (smooth + covariance.nugget))
    return trend / smooth
  })
  progress(0.7)
  const failing = new ErrorSimulator(lattice, 0).draw(sites, covariance, trendShares).map((error, at) => {
    const place = Math.floor(at / DRAWS)
    const roughSd = Math.sqrt(Math.max(0, sd![place]! ** 2 - smoothSd[place]! ** 2))
    return 1 - exceedance(rssi[place]! + smoothSd[place]! * error, roughSd, threshold)
  })
  return areaOf(failing, lattice.outlineM2)
}

/** The area from which a packet reaches some station above the threshold, each place counted by that chance. */
export function networkArea(
  model: NetworkModel,
  budget: NetworkBudget,
  progress: Progress = noProgress,
): CoveredArea {
  const { levels, hearing } = model
  const lattice = latticeOf(model.places)
  const probe = new NetworkProbe(model, budget)
  probe.follow(lattice)
  const links = Array.from(lattice.east, (eastM, place) => {
    progress((0.3 * place) / lattice.east.length)
    probe.moveTo(eastM, lattice.north[place]!)
    return probe.links()
  })
  const simulator = new ErrorSimulator(lattice, model.correlation)
  const failing = new Float64Array(links.length * DRAWS).fill(1)

  model.placed.forEach((_, member) => {
    progress(0.3 + (0.7 * member) / model.placed.length)
    // Level and hearing owe their errors to the same shadowing, so one draw moves both.
    const byHearing = hearing !== null && hearing.stations[member]!.residual.length > 0
    const field = byHearing ? hearing : levels
    const own = links.map((all) => all[member]!)
    const trendShares = own
      .map((link) => (byHearing ? link.hearingField! : link.levelField))
      .map((each) => each.trendVariance / doubtOf(each))
    const errors = simulator.draw(field.stations[member]!, field.covariance, trendShares)
    own.forEach(({ level, sd, usable, sensitivity, floor, levelField, hearingField }, place) => {
      if (usable < 1e-4) return
      const levelSd = Math.sqrt(doubtOf(levelField))
      const packetSd = Math.sqrt(Math.max(0, sd * sd - levelSd * levelSd))
      const threshold = hearingField
        ? budget.thresholdDbm
        : Math.max(budget.thresholdDbm, sensitivity - budget.gainDb)
      const odds = hearingField ? hearingField.mean + budget.gainDb * ODDS_PER_DB : 0
      const oddsSd = hearingField ? Math.sqrt(doubtOf(hearingField)) : 0
      for (let at = place * DRAWS; at < (place + 1) * DRAWS; at++) {
        const heard = hearingField
          ? expectedChance(odds + oddsSd * errors[at]!, hearingField.nuggetVariance)
          : 1
        failing[at]! *=
          1 -
          heard *
            shareAbove(level + levelSd * errors[at]!, packetSd, threshold, hearingField ? floor : -Infinity)
      }
    })
  })
  // The allowance for packets that nobody heard tends to fall short, so the interval reaches lower by its size.
  const area = areaOf(failing, lattice.outlineM2)
  return { ...area, lowM2: area.lowM2 * (1 - (model.truncated ? unheardShare(model, probe) : 0)) }
}

const SAMPLED_PLACES = 300

/** The chance that no station hears a packet, over the surveyed places. */
function unheardShare({ places, placed, correlation }: NetworkModel, probe: NetworkProbe): number {
  const any = new AnyStation(correlation, placed.length)
  const shares = thinned(Array.from(places.east.keys()), SAMPLED_PLACES).map((place) => {
    probe.moveTo(places.east[place]!, places.north[place]!)
    return 1 - any.of(probe.links().map((link) => heardWith(link, 0)))
  })
  return mean(shares)
}
