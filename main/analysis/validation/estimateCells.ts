import { selectPoints, stationVertex, type Points } from '../../../common/geo/Points'
import { pick } from '../../../common/maths/statistics'
import type { Progress } from '../../../common/Progress'
import { selectCells } from '../cells/selectCells'
import { asHeard } from '../estimators/StationModel'
import type { AutoModel } from '../estimators/auto/AutoModel'
import { selectObservations } from '../estimators/auto/Observations'
import { baselinePredictor } from '../estimators/baselines'
import { createPredictor, type StationModel } from '../estimators/estimators'
import type { ThesisModel } from '../estimators/thesis'
import { NearestPoints } from '../geostat/NearestPoints'

/** A cell that is left out is kriged from this many others, unless the model uses fewer. The rest are screened. */
const LEFT_OUT_NEIGHBOURS = 48

/** The same model, but kriging from the cells around a place and not from the one that is there. */
type Without = (eastM: number, northM: number) => StationModel

export interface Estimate {
  /** dBm. */
  rssi: Float64Array
  /** dB. */
  sd: Float64Array
}

/** Each target is one of the cells that the model was fitted to, and is estimated from the others. */
export function estimateLeftOut(model: StationModel, targets: Points, progress: Progress): Estimate {
  if (model.kind === 'baseline') {
    const { rssi, sd } = baselinePredictor(model, true).predict(targets, { sd: true })
    return { rssi, sd: sd! }
  }
  const without = model.kind === 'auto' ? autoWithout(model) : thesisWithout(model)
  const [rssi, sd] = [targets.east.slice(), targets.east.slice()]
  targets.east.forEach((eastM, i) => {
    progress(i / rssi.length)
    const one = estimateHeard(without(eastM, targets.north[i]!), selectPoints(targets, [i]))
    rssi[i] = one.rssi[0]!
    sd[i] = one.sd[0]!
  })
  return { rssi, sd }
}

/** A cell's value is the mean of the packets that arrived, so that is what is estimated. */
export function estimateHeard(model: StationModel, targets: Points, progress?: Progress): Estimate {
  const prediction = createPredictor(model).predict(targets, { sd: true, progress })
  return asHeard(model, { ...prediction, sd: prediction.sd! })
}

/** Auto keeps positions in single precision, so that is how a place is matched to its own cell. */
function othersAround({ summary: { neighbours: size } }: StationModel, cells: Points) {
  const nearest = new NearestPoints(cells)
  const count = size === 'all' ? LEFT_OUT_NEIGHBOURS : Math.min(size, LEFT_OUT_NEIGHBOURS)
  return (eastM: number, northM: number) =>
    nearest
      .around(eastM, northM, count + 1)
      .filter(
        (i) =>
          Math.fround(cells.east[i]!) !== Math.fround(eastM) ||
          Math.fround(cells.north[i]!) !== Math.fround(northM),
      )
}

function thesisWithout(model: ThesisModel): Without {
  const others = othersAround(model, model.cells)
  return (eastM, northM) => {
    const kept = others(eastM, northM)
    const [cells, shadowing] = [selectCells(model.cells, kept), pick(model.shadowing, kept)]
    return { ...model, cells, shadowing, neighbourhood: { size: 'all' } }
  }
}

function autoWithout(model: AutoModel): Without {
  const [stationEastM, stationNorthM] = stationVertex(model)
  const others = model.candidates.map(({ observations }) => othersAround(model, observations))
  return (eastM, northM) => ({
    ...model,
    candidates: model.candidates.map((candidate, k) => ({
      ...candidate,
      observations: selectObservations(
        candidate.observations,
        others[k]!(eastM - stationEastM, northM - stationNorthM),
      ),
    })),
    neighbours: 'all',
  })
}
