import { Matrix, solve } from 'ml-matrix'
import {
  concatPoints,
  fromStation,
  selectPoints,
  stationVertex,
  type Points,
} from '../../../common/geo/Points'
import type { Vertex } from '../../../common/geo/polygons'
import { clamp, mean, sum } from '../../../common/maths/statistics'
import { rowsWhere } from '../../../common/survey/Packets'
import { distancesFrom } from '../cells/extent'
import { makeCells, matchCells } from '../cells/makeCells'
import { createKriging } from '../geostat/kriging/createKriging'
import { distancesToNearest } from '../geostat/kriging/PointTree'
import { CORE_M } from '../propagation/trend'
import type { AutoModel } from './auto/AutoModel'
import { layOut, type FieldShape } from './auto/field/FieldShape'
import type { Observations } from './auto/Observations'
import type { Borrowed } from './StationModel'

// What shadows a place from one station tends to shadow it from others, and most from those that lie the same way.

/** One station's shadowing in dB, at some of the network's places. */
interface Lender {
  position: Vertex
  place: Uint32Array
  residual: Float32Array
  /** From 0 to 1: less for a level that was inferred from losses. */
  weight: Float32Array
}

/** The shadowing that the measured stations found, and how much of it another takes. */
export interface Lending {
  places: Points
  lenders: Lender[]
  /** Of the mean over all lenders, and of the mean weighted to those that lie the same way. */
  shares: [all: number, alike: number]
  /** Its spread with distance is the unit of the residuals. */
  shape: FieldShape
}

export const USUAL_CORRELATION = 0.3
const USUAL_PAIRS = 50
const HIGHEST_CORRELATION = 0.8
/** Two paths are half alike when the stations are this far apart, as a share of their distance from the place. */
const ALIKE_SHARE = 0.35
/** As if so many more stations had found no shadowing, so that one lender is not believed in full. */
const SHRINKAGE = { all: 1, alike: 0.3 }
/** Borrowing must explain this share of the stations' variance to be worth its time. */
const LEAST_EXPLAINED = 0.02

/** Regresses each station's residuals on what the others lend it. Observations are in metres from their station. */
export function learnLending(
  stations: { position: Vertex; observations: Observations; residuals: Float64Array }[],
  cellM: number,
  shape: FieldShape,
): { lending: Lending | null; correlation: number } {
  const { sill } = shape
  if (stations.length < 2) return { lending: null, correlation: USUAL_CORRELATION }
  const placed = stations.map(({ position, observations: { east, north } }) => ({
    east: east.map((eastM) => eastM + position[0]),
    north: north.map((northM) => northM + position[1]),
  }))
  const all = concatPoints(placed)
  const places = makeCells(all, all.east, cellM)
  const placeOf = matchCells(all, places)
  let end = 0
  const lenders = stations.map(({ position, observations, residuals }): Lender => {
    return {
      position,
      place: Uint32Array.from(placeOf.subarray(end, (end += residuals.length))),
      residual: Float32Array.from(residuals),
      weight: Float32Array.from(observations.knownNoise, (noise) => sill / (sill + noise)),
    }
  })

  const [normal, right] = [Matrix.eye(2, 2, sill), Matrix.zeros(2, 1)]
  let squares = 0
  for (const borrower of lenders) {
    const terms = lentTo({ places, lenders }, borrower.position, borrower)
    const weighted = (of: (place: number, i: number) => number) =>
      borrower.place.reduce((total, place, i) => total + borrower.weight[i]! * of(place, i), 0)
    terms.forEach((term, j) => {
      right.set(j, 0, right.get(j, 0) + weighted((place, i) => term[place]! * borrower.residual[i]!))
      terms.forEach((other, k) =>
        normal.set(j, k, normal.get(j, k) + weighted((at) => term[at]! * other[at]!)),
      )
    })
    squares += weighted((_, i) => borrower.residual[i]! ** 2)
  }
  const alone = (k: number) => Math.max(0, right.get(k, 0) / normal.get(k, k))
  const [ofAll, ofAlike] = solve(normal, right).to1DArray() as Lending['shares']
  const shares: Lending['shares'] = ofAll < 0 ? [0, alone(1)] : ofAlike < 0 ? [alone(0), 0] : [ofAll, ofAlike]
  const explained = (shares[0] * right.get(0, 0) + shares[1] * right.get(1, 0)) / squares
  return {
    lending: explained >= LEAST_EXPLAINED ? { places, lenders, shares, shape } : null,
    correlation: correlationOf(places, lenders),
  }
}

/** At every place, the two means of the lenders' shadowing for a station at `position`. */
function lentTo({ places, lenders }: Pick<Lending, 'places' | 'lenders'>, position: Vertex, except?: Lender) {
  const column = (value: number) => new Float64Array(places.east.length).fill(value)
  const [all, allWeight, alike, alikeWeight] = [
    column(0),
    column(SHRINKAGE.all),
    column(0),
    column(SHRINKAGE.alike),
  ]
  const metres = distancesFrom(places, ...position)
  for (const lender of lenders) {
    if (lender === except) continue
    const {
      place,
      residual,
      weight,
      position: [eastM, northM],
    } = lender
    const apartM2 = ((eastM - position[0]) ** 2 + (northM - position[1]) ** 2) / ALIKE_SHARE ** 2
    for (let i = 0; i < place.length; i++) {
      const at = place[i]!
      const lenderM = Math.sqrt((places.east[at]! - eastM) ** 2 + (places.north[at]! - northM) ** 2)
      const apart = apartM2 / ((metres[at]! + CORE_M) * (lenderM + CORE_M))
      const likeness = weight[i]! / (1 + apart * (1 + 0.1 * apart))
      all[at]! += weight[i]! * residual[i]!
      allWeight[at]! += weight[i]!
      alike[at]! += likeness * residual[i]!
      alikeWeight[at]! += likeness
    }
  }
  return [all.map((total, at) => total / allWeight[at]!), alike.map((total, at) => total / alikeWeight[at]!)]
}

/** Between the residuals of two stations in one place. */
function correlationOf(places: Points, lenders: Lender[]): number {
  const column = () => new Float64Array(places.east.length)
  const [sums, squares, counts] = [column(), column(), column()]
  for (const { place, residual, weight } of lenders) {
    const sd = Math.sqrt(mean(residual.map((each, i) => weight[i]! * each * each))) || 1
    place.forEach((at, i) => {
      const score = (Math.sqrt(weight[i]!) * residual[i]!) / sd
      sums[at]! += score
      squares[at]! += score * score
      counts[at]!++
    })
  }
  const products = sum(sums.map((total, at) => total * total - squares[at]!))
  const possible = sum(squares.map((total, at) => total * (counts[at]! - 1)))
  return clamp(
    (products + USUAL_PAIRS * USUAL_CORRELATION) / (possible + USUAL_PAIRS),
    0,
    HIGHEST_CORRELATION,
  )
}

/** A station with cells of its own within a range of all but this share of the places has nothing to borrow. */
const LEAST_UNVISITED = 0.02

/** What a station takes from the others. Null where that is nothing. */
export function borrowedBy(model: AutoModel, lending: Lending | null): Borrowed | null {
  if (!lending) return null
  const { places, lenders, shares, shape } = lending
  const { rangeM } = shape
  const position = stationVertex(model)
  const tried = model.candidates[0]!.observations
  const unvisited = distancesToNearest(tried, fromStation(places, model)).filter((metres) => metres > rangeM)
  if (unvisited.length < LEAST_UNVISITED * places.east.length) return null
  const own = lenders.find((each) => String(each.position) === String(position) && !model.taught)
  const [all, alike] = lentTo(lending, position, own)
  const { spread } = layOut(shape, fromStation(places, model))
  const shadowingDb = all!.map((each, at) => spread[at]! * (shares[0] * each + shares[1] * alike![at]!))
  return { east: places.east, north: places.north, shadowingDb, rangeM }
}

const NEIGHBOURHOOD = { size: 8, tapered: true }
/** Of a lent value, as a share of the sill. */
const LENT_NOISE = 0.03
/** What was lent fades over this many ranges from the nearest place that has it. */
const FADE_RANGES = 2
const NEGLIGIBLE = 0.02

/** The borrowed shadowing at some places, in so far as the station's own cells leave it open. */
export function borrowedAt(borrowed: Borrowed, own: Points, targets: Points): Float64Array {
  const { shadowingDb: values, rangeM } = borrowed
  const ownM = distancesToNearest(own, targets)
  const shares = distancesToNearest(borrowed, targets)
  for (let i = 0; i < shares.length; i++) {
    const open = 1 - Math.exp((-2 * ownM[i]!) / rangeM)
    shares[i] = Math.max(0, open * Math.exp(-shares[i]! / (FADE_RANGES * rangeM)) - NEGLIGIBLE)
  }
  const wanted = rowsWhere(shares.length, (i) => shares[i]! > 0)
  const variogram = { model: 'exponential', nugget: 0, sill: 1, range: rangeM } as const
  const field = { points: borrowed, values, noise: values.map(() => LENT_NOISE), variogram }
  const { estimate } = createKriging(field, NEIGHBOURHOOD).predict(selectPoints(targets, wanted))
  wanted.forEach((target, i) => (shares[target]! *= estimate[i]!))
  return shares
}
