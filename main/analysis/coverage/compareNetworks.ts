import { gridPoints, type Grid } from '../../../common/geo/Grid'
import { fromStation, selectPoints, type Points } from '../../../common/geo/Points'
import { mean, pick, Z_95 } from '../../../common/maths/statistics'
import { notice } from '../../../common/messages/Notice'
import { userError } from '../../../common/messages/UserError'
import { noProgress, type Progress } from '../../../common/Progress'
import type { Cells } from '../../../common/results/Cells'
import type { Comparison } from '../../../common/results/Comparison'
import { FEW_PACKETS, type NetworkSummary } from '../../../common/results/Network'
import { fadeOf } from '../../../common/results/Surface'
import { modelSettingsSchema } from '../../../common/stored/model'
import { rowsWhere } from '../../../common/survey/Packets'
import { spanM } from '../cells/extent'
import { makeCells, matchCells } from '../cells/makeCells'
import { selectCells } from '../cells/selectCells'
import { residualVariance, spanOf, usualShape } from '../estimators/auto/field/ShapeSpace'
import { priorsOf } from '../estimators/auto/field/trendTerms'
import type { SharedPrior } from '../estimators/auto/fitFromPrior'
import { observationsOf } from '../estimators/auto/Observations'
import { createPredictor, fitModel } from '../estimators/estimators'
import { distancesToNearest } from '../geostat/kriging/PointTree'
import { PATH_PRIORS } from '../propagation/pathTerms'
import { Links } from '../reception/Links'
import { modelGrid, reachOver, type MapArea } from './MapArea'

const SIDE = 160
/** With fewer shared cells, their differences cannot be modelled. */
const LEAST_PAIRS = 30
/** Two walks seldom meet in the same small cells, so larger ones are tried until this share of them pairs up. */
const WANTED_SHARE = 0.5
const PAIRING_SIZES = [1, 2, 4]
/** No receiver resolves less. */
const LEAST_CHANGE_DB = 0.25

/** One of two surveys, in the frame of the first. */
export interface ComparedSide {
  network: NetworkSummary
  area: MapArea
}

/** The pixels that both surveys speak for, as places. */
export interface Overlap extends Points {
  grid: Grid
  pixels: Uint32Array
}

export function overlapOf(areas: MapArea[]): Overlap {
  if (!areas.every(({ measured }) => measured)) throw userError('compare.tooFew', { packets: FEW_PACKETS })
  const grid = modelGrid(
    areas.reduce((a, b) => (spanM(b.cells) < spanM(a.cells) ? b : a)),
    SIDE,
  )
  const fades = areas.map((area) => fadeOf(reachOver(area, grid)))
  const pixels = rowsWhere(grid.columns * grid.rows, (pixel) => fades.every((fade) => fade[pixel]! >= 0.5))
  if (pixels.length === 0) throw userError('compare.noOverlap')
  return { ...selectPoints(gridPoints(grid), pixels), grid, pixels }
}

/**
 * Maps the change in the best server's level. Where both surveys measured, the differences themselves are kriged,
 * so that the shadowing which they share adds no uncertainty. Each side's `links` are to the overlap.
 */
export function compareNetworks(
  overlap: Overlap,
  sides: (ComparedSide & { links: Links })[],
  progress: Progress = noProgress,
): Comparison {
  const [before, after] = [sides[0]!, sides[1]!]
  if (!before.network.calibrated || !after.network.calibrated)
    throw userError('compare.tooFew', { packets: FEW_PACKETS })
  const { level } = before.network
  if (level !== after.network.level)
    throw userError('compare.otherLevels', {
      before: notice(`level.${level}`),
      after: notice(`level.${after.network.level}`),
    })

  const { grid, pixels: compared } = overlap
  const pairs = pairCells(before.area.cells, after.area.cells)
  const pairedCells = pairs.rssi.length
  const paired = pairedCells < LEAST_PAIRS ? null : krigeDifferences(pairs, after.area, overlap, progress)
  const changeDb = new Float32Array(grid.columns * grid.rows).fill(NaN)
  const [sdDb, verdict] = [changeDb.slice(), new Int8Array(changeDb.length)]
  compared.forEach((pixel, place) => {
    const [was, is] = sides.map(({ links }) => {
      const best = links.best(place)
      return { level: links.arrived(best, place).level, variance: links.levelVariance(best, place) }
    })
    let [change, variance] = [is!.level - was!.level, was!.variance + is!.variance]
    // Where most of the difference is explained by pairs nearby, it is the better estimate whatever its variance.
    if (paired && (paired.variance[place]! < variance || paired.isNear(place)))
      [change, variance] = [paired.change[place]!, paired.variance[place]!]
    changeDb[pixel] = change
    sdDb[pixel] = Math.sqrt(variance)
    if (Math.abs(change) > Math.max(LEAST_CHANGE_DB, Z_95 * Math.sqrt(variance)))
      verdict[pixel] = Math.sign(change)
  })

  const shareOf = (sign: number) => verdict.filter((each) => each === sign).length / compared.length
  return {
    grid,
    level,
    changeDb,
    sdDb,
    verdict,
    comparedM2: compared.length * grid.stepM ** 2,
    meanChangeDb: mean(pick(changeDb, compared)),
    betterShare: shareOf(1),
    worseShare: shareOf(-1),
    pairedCells,
    before: before.network.stations,
    after: after.network.stations,
    warnings: paired ? [] : [notice('compare.unpaired', { cells: pairedCells })],
  }
}

function cellsWithLevel(places: Cells): Cells {
  return selectCells(
    places,
    rowsWhere(places.rssi.length, (place) => !Number.isNaN(places.rssi[place])),
  )
}

/** The cells that both hold, with the second's level less the first's. */
function pairCells(before: Cells, after: Cells): Cells {
  const pairings = PAIRING_SIZES.map((times) => {
    const sizeM = times * Math.max(before.sizeM, after.sizeM)
    const [was, is] = [makeCells(before, before.rssi, sizeM), makeCells(after, after.rssi, sizeM)]
    const matches = matchCells(is, was)
    const rssi = is.rssi.map((level, cell) => level - was.rssi[matches[cell]!]!)
    const pairs = cellsWithLevel({ ...is, rssi })
    return { pairs, share: pairs.rssi.length / Math.min(was.rssi.length, is.rssi.length) }
  })
  return (pairings.find(({ share }) => share >= WANTED_SHARE) ?? pairings.at(-1)!).pairs
}

/** Of the change in the constant, in dB, and in the exponent. */
const CHANGE_SD = { levelDb: 10, eta: 1 }
/** Within this share of the range from a pair, it explains half the variance. */
const NEAR_RANGES = 0.35

/** The differences get a trend about the busiest station, since a new antenna changes range and direction. */
function krigeDifferences(pairs: Cells, { origin, station }: MapArea, targets: Points, progress: Progress) {
  const cells = { ...pairs, packets: pairs.packets.map(() => 1) }
  const observations = observationsOf(fromStation(cells, { origin, station }))
  const shape = usualShape(
    spanOf(observations),
    Math.max(LEAST_CHANGE_DB ** 2, residualVariance(observations)),
    pairs.sizeM,
  )
  const [, , ...rest] = priorsOf(shape, {})
  const noChange: SharedPrior = {
    shape,
    smooth: [{ mean: 0, sd: CHANGE_SD.eta }, { mean: 0, sd: CHANGE_SD.levelDb }, ...rest],
    path: { expectedDbm: { ...PATH_PRIORS.expectedDbm, mean: 0 } },
    reception: { thresholdDbm: null, fadingDb: 0, strayLoss: 0, fadingShare: 1, heardOnly: true },
    assumedHeightM: null,
  }
  const model = fitModel(
    { origin, station, cells, warnings: [] },
    modelSettingsSchema.parse({}),
    progress,
    noChange,
  )
  const { rssi, sd } = createPredictor(model).predict(targets, { sd: true })
  const { nugget, range } = model.summary.variogram
  const nearestM = distancesToNearest(pairs, targets)
  return {
    change: rssi,
    variance: sd!.map((each) => Math.max(0, each * each - nugget)),
    isNear: (place: number) => nearestM[place]! < NEAR_RANGES * range,
  }
}
