import { gridPoints } from '../../../common/geo/Grid'
import { inPolygon } from '../../../common/geo/polygons'
import { exceedance, sum } from '../../../common/maths/statistics'
import { userError } from '../../../common/messages/UserError'
import { noProgress, type Progress } from '../../../common/Progress'
import { coverageOf, surveyOutline } from '../../../common/results/Coverage'
import { NO_SERVER, NO_SF, type NetworkSurface } from '../../../common/results/Network'
import { distancesToNearest } from '../geostat/kriging/distancesToNeighbour'
import { modelGrid } from '../coverage/makeSurface'
import { reachOf } from '../coverage/reachOf'
import { networkAsSurvey, type NetworkModel } from './NetworkModel'
import { AnyStation, heardWith, NetworkProbe, strongestOf, type NetworkBudget } from './NetworkProbe'

/** Two bytes are kept for each station at each pixel, so this bounds a surface at 100 MB. */
const MAX_STATION_PIXELS = 50_000_000
/** Where a packet reaches any station less often than this, none is named as its server. */
const LEAST_SERVED = 0.05
const LOWEST_SF = 7

const DRAFT_SIDE = 48
const [FINE_SIDE, COARSE_SIDE] = [200, 160]
const MANY_STATIONS = 10

export interface SurfaceRequest {
  budget: NetworkBudget
  confidence: number
  draft: boolean
  /** Pixels along the longer side, where other than the usual. */
  side?: number
}

export function makeNetworkSurface(
  model: NetworkModel,
  { budget, confidence, draft, side }: SurfaceRequest,
  progress: Progress = noProgress,
): NetworkSurface {
  const { placed, summary, places } = model
  const count = summary.stations.length
  const limit = Math.floor(Math.sqrt(MAX_STATION_PIXELS / count))
  if (side && side > limit) throw userError('network.tooManyPixels', { side, count, limit })
  const survey = networkAsSurvey(model)
  const grid = modelGrid(
    survey,
    draft ? DRAFT_SIDE : (side ?? (count > MANY_STATIONS ? COARSE_SIDE : FINE_SIDE)),
  )
  const targets = gridPoints(grid)
  const pixels = targets.east.length
  const pixelM2 = grid.stepM ** 2
  const outline = [surveyOutline(places)]

  const [best, lowestSf] = [new Uint8Array(pixels).fill(NO_SERVER), new Uint8Array(pixels)]
  const layer = () => new Float32Array(pixels).fill(NaN)
  const [bestLevel, bestSd, anyPercent, hearing, usable] = [layer(), layer(), layer(), layer(), layer()]
  const shares = summary.stations.map(() => ({
    heardPercent: new Uint8Array(pixels),
    lostPercent: new Uint8Array(pixels),
    bestM2: 0,
    onlyM2: 0,
  }))
  const planned = placed.map((station) => summary.stations[station]!.status === 'planned')
  let builtM2 = 0

  const probe = new NetworkProbe(model, budget)
  probe.follow(targets)
  const any = new AnyStation(model.correlation, placed.length)
  for (let pixel = 0; pixel < pixels; pixel++) {
    if (pixel % 32 === 0) progress(pixel / pixels)
    const [eastM, northM] = [targets.east[pixel]!, targets.north[pixel]!]
    probe.moveTo(eastM, northM)
    const links = probe.links()
    const chances = links.map(({ heard }) => heard)
    const anyHeard = any.of(chances)
    anyPercent[pixel] = 100 * anyHeard
    hearing[pixel] = sum(chances)
    placed.forEach((station, member) => {
      shares[station]!.heardPercent[pixel] = Math.round(100 * chances[member]!)
      shares[station]!.lostPercent[pixel] = Math.round(100 * Math.max(0, anyHeard - any.without(member)))
    })
    if (anyHeard >= LEAST_SERVED) {
      const member = strongestOf(links)
      best[pixel] = placed[member]!
      bestLevel[pixel] = links[member]!.level
      bestSd[pixel] = links[member]!.sd
    }
    const step = firstWhere(
      budget.gainsDb,
      (gainDb) => any.of(links.map((link) => heardWith(link, gainDb))) >= confidence,
    )
    lowestSf[pixel] = step < 0 ? NO_SF : LOWEST_SF + step

    const anyUsable = (usable[pixel] = any.of(links.map((link) => link.usable)))
    if (!inPolygon(outline, eastM, northM)) continue
    if (best[pixel] !== NO_SERVER) shares[best[pixel]!]!.bestM2 += pixelM2
    if (anyUsable < confidence) continue
    placed.forEach((station, member) => {
      if (any.without(member) < confidence) shares[station]!.onlyM2 += pixelM2
    })
    const built = () => any.of(links.map((link, member) => (planned[member] ? 0 : link.usable)))
    if (!planned.includes(true) || built() >= confidence) builtM2 += pixelM2
  }

  // `coverageOf` takes a mean and an sd, so each chance is given as the standard score that has it.
  const scores = { grid, rssi: usable.map(standardScoreOf), sd: new Float32Array(pixels).fill(1) }
  const coverage = { ...coverageOf(scores, places, 0, confidence)!, thresholdDbm: budget.thresholdDbm }
  return {
    ...summary,
    grid,
    nearestM: new Float32Array(distancesToNearest(places, targets)),
    reachM: reachOf(survey),
    draft,
    best,
    bestLevel,
    bestSd,
    anyPercent,
    hearing,
    lowestSf,
    shares,
    coverage,
    builtM2: planned.includes(true) ? builtM2 : coverage.coveredM2,
  }
}

/** By bisection, for a test that holds from some item on. It is -1 if it holds for none. */
function firstWhere(items: number[], holds: (item: number) => boolean): number {
  let [low, high] = [0, items.length]
  while (low < high) {
    const middle = (low + high) >> 1
    if (holds(items[middle]!)) high = middle
    else low = middle + 1
  }
  return low < items.length ? low : -1
}

function standardScoreOf(chance: number): number {
  let score = 0
  for (let step = 4; step > 1e-6; step /= 2) score += exceedance(score, 1, 0) < chance ? step : -step
  return score
}
