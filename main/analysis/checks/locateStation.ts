import type { LatLon, Positions } from '../../../common/geo/LatLon'
import { LocalFrame, longitudeNear } from '../../../common/geo/LocalFrame'
import { selectPoints, toLocal, verticesOf } from '../../../common/geo/Points'
import type { Vertex } from '../../../common/geo/polygons'
import { fitLine, pick, quantile, roundTo } from '../../../common/maths/statistics'
import type { Cells } from '../../../common/results/Cells'
import { rowsWhere, selectRows, thinnedRows, type Packets } from '../../../common/survey/Packets'
import { spanM, withoutStrays } from '../cells/extent'
import { countSquares, makeCells } from '../cells/makeCells'
import { NearestPoints } from '../geostat/NearestPoints'
import { offBeamDb } from '../propagation/antenna'

const MOST_PACKETS = 20_000
const MOST_CELLS = 500
const CELLS_ACROSS = 80
const LEAST_CELLS = 5
/** Neighbouring cells share their shadowing, so a survey counts for no more than this many independent ones. */
const INDEPENDENT_CELLS = 40
const USUAL_ETA = { mean: 3, sd: 1.5 }
const TRIALS_ACROSS = 17

/** A survey in a few hundred cells: enough to tell where its levels come from, at any size. */
interface Sketch {
  frame: LocalFrame
  cells: Cells
  spanM: number
}

function sketchOf(all: Packets): Sketch | null {
  if (all.rssi.length < LEAST_CELLS) return null
  const packets = selectRows(
    { lat: all.lat, lon: all.lon, rssi: all.rssi },
    thinnedRows(all.rssi.length, MOST_PACKETS),
  )
  const frame = new LocalFrame(middleOf(packets))
  const points = toLocal(packets, frame.origin)
  const extentM = spanM(withoutStrays(makeCells(points, packets.rssi, 1)))
  for (let sizeM = Math.max(0.1, extentM / CELLS_ACROSS); ; sizeM *= 1.4) {
    if (countSquares(points, sizeM) > 1.1 * MOST_CELLS) continue
    const cells = withoutStrays(makeCells(points, packets.rssi, sizeM))
    if (cells.rssi.length <= MOST_CELLS)
      return cells.rssi.length < LEAST_CELLS ? null : { frame, cells, spanM: extentM }
  }
}

/** The median position, which no stray fix moves. */
export function middleOf({ lat, lon }: Positions): LatLon {
  const rows = thinnedRows(lat.length, MOST_PACKETS)
  const near = pick(lon, rows).map((each) => longitudeNear(each, lon[0]!))
  return { lat: quantile(pick(lat, rows), 0.5), lon: longitudeNear(quantile(near, 0.5), 0) }
}

/** The distance is softened by half a cell, so that one strong cell cannot pull the source onto itself. */
function logDistancesFrom([eastM, northM]: Vertex, { east, north, sizeM }: Cells): Float64Array {
  const logs = new Float64Array(east.length)
  for (let cell = 0; cell < logs.length; cell++)
    logs[cell] =
      (5 / Math.LN10) * Math.log((east[cell]! - eastM) ** 2 + (north[cell]! - northM) ** 2 + (sizeM / 2) ** 2)
  return logs
}

/** The place that the levels fall away from most evenly, with a usual exponent and near the strongest of them. */
function apparentSource(
  { cells, spanM: extentM }: Sketch,
  whiten = (values: Float64Array) => values,
): Vertex {
  const levels = whiten(cells.rssi)
  const strong = quantile(cells.rssi, 0.95)
  const strongest = selectPoints(
    cells,
    rowsWhere(cells.rssi.length, (cell) => cells.rssi[cell]! >= strong),
  )
  const peak: Vertex = [quantile(strongest.east, 0.5), quantile(strongest.north, 0.5)]
  const weight = Math.min(cells.rssi.length, INDEPENDENT_CELLS)
  function costAt(place: Vertex): number {
    const { slope, squares, yy } = fitLine(whiten(logDistancesFrom(place, cells)), levels)
    const misfit = weight * Math.log((slope < 0 ? squares : yy) + 1e-9)
    const strayed = Math.hypot(place[0] - peak[0], place[1] - peak[1]) / (extentM / 2)
    return misfit + ((-slope - USUAL_ETA.mean) / USUAL_ETA.sd) ** 2 + strayed ** 2
  }

  let best = { place: peak, cost: costAt(peak) }
  function tryAround([eastM, northM]: Vertex, stepM: number, across: number): void {
    for (let trial = 0; trial < across ** 2; trial++) {
      const [column, row] = [
        (trial % across) - (across - 1) / 2,
        Math.floor(trial / across) - (across - 1) / 2,
      ]
      const place: Vertex = [eastM + column * stepM, northM + row * stepM]
      const cost = costAt(place)
      if (cost < best.cost) best = { place, cost }
    }
  }
  const coarseM = (1.5 * extentM) / TRIALS_ACROSS
  tryAround(peak, coarseM, TRIALS_ACROSS)
  for (let stepM = coarseM / 2; stepM > extentM / 2000; stepM /= 2) tryAround(best.place, stepM, 5)
  return best.place
}

const NEIGHBOURS = 6
const SHARED_WITH_NEIGHBOURS = 0.7

/** Takes from each cell most of what it shares with its neighbours, so that one broad shadow cannot drag the source. */
function whitening(cells: Cells): (values: Float64Array) => Float64Array {
  const nearest = new NearestPoints(cells)
  const count = Math.min(NEIGHBOURS, cells.east.length - 1)
  const around = Uint32Array.from(
    verticesOf(cells).flatMap((place) => nearest.around(...place, count + 1).slice(1)),
  )
  return (values) => {
    const whitened = new Float64Array(values.length)
    for (let cell = 0; cell < values.length; cell++) {
      let total = 0
      for (let at = cell * count; at < (cell + 1) * count; at++) total += values[around[at]!]!
      whitened[cell] = values[cell]! - (SHARED_WITH_NEIGHBOURS * total) / count
    }
    return whitened
  }
}

/** Where the station seems to be. Null for a survey of too few places. */
export function estimateStation(packets: Packets): LatLon | null {
  const sketch = sketchOf(packets)
  if (!sketch) return null
  const { lat, lon } = sketch.frame.toLatLon(...apparentSource(sketch, whitening(sketch.cells)))
  return { lat: roundTo(lat, 6), lon: roundTo(lon, 6) }
}

const CONTRADICTION = { leastCells: 30, leastExplained: 0.25, leastApart: 0.1, leastRatio: 1.35 }
const SECTOR = { widthsDeg: [40, 65, 100], directions: 72, leastEta: 1.5 }

/**
 * The place that the levels come from, if they fit it far better than they fit the station, even with a sector
 * antenna on it. A distant apparent source alone proves nothing: streets and antennas make those.
 */
export function contradiction(packets: Packets, station: LatLon): LatLon | null {
  const sketch = sketchOf(packets)
  if (!sketch || sketch.cells.rssi.length < CONTRADICTION.leastCells) return null
  const { frame, cells } = sketch
  const [stated, apparent] = [frame.toLocal(station.lat, station.lon), apparentSource(sketch)]
  const { squares, yy } = fitLine(logDistancesFrom(apparent, cells), cells.rssi)
  const apartM = Math.hypot(stated[0] - apparent[0], stated[1] - apparent[1])
  if (squares > (1 - CONTRADICTION.leastExplained) * yy || apartM < CONTRADICTION.leastApart * sketch.spanM)
    return null
  // Few cells fit some place well by chance.
  const allowed = squares * (CONTRADICTION.leastRatio + 12 / cells.rssi.length)
  return canFit(cells, stated, allowed) ? null : estimateStation(packets)
}

/** Whether a station at a place, with any usual antenna, leaves a sum of squares under `allowed`. */
function canFit(cells: Cells, station: Vertex, allowed: number): boolean {
  const logs = logDistancesFrom(station, cells)
  const plain = fitLine(logs, cells.rssi)
  if ((plain.slope < 0 ? plain.squares : plain.yy) < allowed) return true
  return SECTOR.widthsDeg.some((widthDeg) =>
    Array.from({ length: SECTOR.directions }, (_, step) => (360 * step) / SECTOR.directions).some(
      (beamDeg) => {
        const lossDb = (cell: number) =>
          offBeamDb(
            { bearingDeg: beamDeg, beamWidthDeg: widthDeg },
            cells.east[cell]! - station[0],
            cells.north[cell]! - station[1],
          )
        const { slope, squares } = fitLine(
          logs,
          cells.rssi.map((level, cell) => level + lossDb(cell)),
        )
        return slope < -SECTOR.leastEta && squares < allowed
      },
    ),
  )
}
