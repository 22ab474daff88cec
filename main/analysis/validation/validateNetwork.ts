import type { Area } from '../../../common/geo/Area'
import { selectPoints, stationVertex } from '../../../common/geo/Points'
import { sum, Z_95 } from '../../../common/maths/statistics'
import { orReason, UserError } from '../../../common/messages/UserError'
import type { Progress } from '../../../common/Progress'
import type { LinkBudget } from '../../../common/results/LinkBudget'
import type { NetworkValidation, Receiver } from '../../../common/results/Network'
import type { ModelSettings } from '../../../common/stored/model'
import { rowsWhere } from '../../../common/survey/Packets'
import { foldOf, FOLDS } from '../cells/blockFolds'
import { makeLostCells } from '../cells/makeCells'
import { MIN_CELLS } from '../cells/selectCells'
import { asHeard } from '../estimators/StationModel'
import { trendFrom } from '../estimators/auto/blendCandidates'
import { ShapeFitter } from '../estimators/auto/field/ShapeFitter'
import { spaceAround } from '../estimators/auto/field/ShapeSpace'
import { tallyCells } from '../estimators/auto/losses/tallyCells'
import { selectObservations } from '../estimators/auto/Observations'
import { createPredictor, fitModel, type StationModel } from '../estimators/estimators'
import { restrictTraining, type Training } from '../estimators/Training'
import { Links } from '../reception/Links'

const BINS = 10
/** Enough to fit a trend again. */
const CLUSTERS = 50

/** A station as it was surveyed. */
export interface ValidatedStation {
  model: StationModel
  training: Training
  receiver: Receiver
  budget: LinkBudget
}

/** Sums over the hidden cells, and over the packets in each bin of the chance that was called. */
export type StationScore = ReturnType<typeof emptyScore>

const emptyScore = () => ({
  squares: 0,
  inside: 0,
  cells: 0,
  brier: 0,
  trials: 0,
  bins: Array.from({ length: BINS }, () => ({ called: 0, heard: 0, packets: 0 })),
})

/** Hides each fold of blocks from a station, and predicts it from the rest of that station's own cells. */
export function scoreStation(
  station: ValidatedStation,
  settings: ModelSettings,
  blockM: number,
  progress: Progress,
): StationScore {
  const score = emptyScore()
  const { training, receiver, budget } = station
  const tallied = tallyCells(
    training,
    training.losses ?? makeLostCells(selectPoints(training.cells, []), training.cells),
    1,
  )
  const { level, packets } = tallied.observations
  const [stationEastM, stationNorthM] = stationVertex(training)
  const east = tallied.observations.east.map((eastM) => eastM + stationEastM)
  const north = tallied.observations.north.map((northM) => northM + stationNorthM)
  const restricted = restricter(station, settings)
  for (let fold = 0; fold < FOLDS; fold++) {
    progress(fold / FOLDS)
    const trains = (eastM: number, northM: number) => foldOf(eastM, northM, blockM) !== fold
    const hidden = rowsWhere(east.length, (i) => !trains(east[i]!, north[i]!))
    const model = hidden.length > 0 && restricted(trains)
    if (!model) continue
    const prediction = createPredictor(model).predict(selectPoints({ east, north }, hidden), { sd: true })
    const heard = asHeard(model, { ...prediction, sd: prediction.sd! })
    const alone = {
      level: receiver.level,
      correlation: 0,
      stations: [{ receiver, packets: 0, status: 'measured' as const }],
    }
    const links = new Links(alone, budget, [prediction])
    hidden.forEach((cell, place) => {
      const error = Math.abs(heard.rssi[place]! - level[cell]!)
      if (!Number.isNaN(error)) {
        score.squares += error * error
        score.inside += Number(error <= Z_95 * heard.sd[place]!)
        score.cells++
      }
      const [trials, missed] = [packets[cell]! - tallied.untallied[cell]!, tallied.lost[cell]!]
      if (!training.losses || trials <= 0) return
      const called = links.heard(0, place, budget.surveyed.sf)
      score.brier += (trials - missed) * (1 - called) ** 2 + missed * called ** 2
      score.trials += trials
      const bin = score.bins[Math.min(BINS - 1, Math.floor(called * BINS))]!
      bin.called += called * trials
      bin.heard += trials - missed
      bin.packets += trials
    })
  }
  return score
}

/** A station that was not measured has no score. */
export function poolScores(given: (StationScore | null)[], blockM: number): NetworkValidation {
  const scores = given.map((score) => score ?? emptyScore())
  const bins = emptyScore().bins.map((_, at) => {
    const total = (name: 'called' | 'heard' | 'packets') => sum(scores.map((score) => score.bins[at]![name]))
    return { called: total('called'), heard: total('heard'), packets: total('packets') }
  })
  const ratio = (part: number, whole: number) => (whole > 0 ? part / whole : null)
  return {
    blockM,
    reliability: bins
      .filter(({ packets }) => packets > 0)
      .map(({ called, heard, packets }) => ({ called: called / packets, heard: heard / packets, packets })),
    brier: ratio(sum(scores.map(({ brier }) => brier)), sum(scores.map(({ trials }) => trials))),
    stations: scores.map(({ squares, inside, cells, brier, trials }) => ({
      rmse: cells > 0 ? Math.sqrt(squares / cells) : null,
      coverage95: ratio(inside, cells),
      brier: ratio(brier, trials),
    })),
  }
}

/** Gives the model from some of its cells, or null with too few. Auto keeps its covariances, and fits its trend again. */
function restricter(
  { model, training }: ValidatedStation,
  settings: ModelSettings,
): (keeps: Area) => StationModel | null {
  if (model.kind !== 'auto')
    return (keeps) => {
      const refitted = orReason(() =>
        fitModel(restrictTraining(training, keeps), { ...settings, method: model.summary.method }),
      )
      return refitted instanceof UserError ? null : refitted
    }
  const [eastM, northM] = stationVertex(model)
  const entrants = model.candidates.map((candidate) => ({
    candidate,
    fitter: new ShapeFitter(spaceAround(candidate.shape), candidate.observations, CLUSTERS),
  }))
  return (keeps) => {
    const candidates = entrants.flatMap((entrant) => {
      const { candidate } = entrant
      const { east, north } = candidate.observations
      const isKept = (i: number) => keeps(east[i]! + eastM, north[i]! + northM)
      const kept = rowsWhere(east.length, isKept)
      if (kept.length < MIN_CELLS) return []
      const observations = selectObservations(candidate.observations, kept)
      return { ...candidate, observations, trend: trendFrom(entrant, isKept) }
    })
    return candidates.length === entrants.length ? { ...model, candidates, neighbours: 'few' } : null
  }
}
