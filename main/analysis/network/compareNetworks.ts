import { gridPoints } from '../../../common/geo/Grid'
import { mean, pick, Z_95 } from '../../../common/maths/statistics'
import { notice } from '../../../common/messages/Notice'
import { userError } from '../../../common/messages/UserError'
import { noProgress, stepOf, type Progress } from '../../../common/Progress'
import type { Cells } from '../../../common/results/Cells'
import type { Comparison } from '../../../common/results/Comparison'
import { fadeOf } from '../../../common/results/Surface'
import { rowsWhere } from '../../../common/survey/Packets'
import { spanM } from '../cells/extent'
import { makeCells } from '../cells/makeCells'
import { matchCells } from '../cells/makeLostCells'
import { selectCells } from '../cells/selectCells'
import { distancesToNearest } from '../geostat/kriging/distancesToNeighbour'
import { modelGrid } from '../coverage/makeSurface'
import { reachOf } from '../coverage/reachOf'
import { doubtOf, FieldProbe } from './field/SharedField'
import { fitLevels } from './fitLevels'
import { EFFORTS, networkAsSurvey, type NetworkModel } from './NetworkModel'
import { AS_SURVEYED, NetworkProbe, strongestOf } from './NetworkProbe'
import { FEW_PACKETS } from './tallyNetwork'

const SIDE = 160
/** With fewer shared cells, their differences cannot be modelled. */
const LEAST_PAIRS = 30
/** Two walks seldom meet in the same small cells, so larger ones are tried until this share of them pairs up. */
const WANTED_SHARE = 0.5
const PAIRING_SIZES = [1, 2, 4]
/** No receiver resolves less. */
const LEAST_CHANGE_DB = 0.25

/**
 * Maps the change in the best server's level. Both models must share an origin. Where both surveys measured,
 * the differences themselves are kriged, so that the shadowing which they share adds no doubt.
 */
export function compareNetworks(
  before: NetworkModel,
  after: NetworkModel,
  progress: Progress = noProgress,
): Comparison {
  if (!before.summary.calibrated || !after.summary.calibrated)
    throw userError('compare.tooFew', { packets: FEW_PACKETS })
  const { level } = before.summary
  if (level !== after.summary.level)
    throw userError('compare.otherLevels', {
      before: notice(`level.${level}`),
      after: notice(`level.${after.summary.level}`),
    })
  const surveys = [before, after].map((model) => ({
    ...networkAsSurvey(model),
    cells: cellsWithLevel(model.places),
  }))
  const grid = modelGrid(
    surveys.reduce((a, b) => (spanM(b.cells) < spanM(a.cells) ? b : a)),
    SIDE,
  )
  const targets = gridPoints(grid)
  const [first, second] = surveys.map((survey) =>
    fadeOf({
      grid,
      nearestM: new Float32Array(distancesToNearest(survey.cells, targets)),
      reachM: reachOf(survey),
    }),
  )
  const compared = rowsWhere(targets.east.length, (pixel) => first![pixel]! >= 0.5 && second![pixel]! >= 0.5)
  if (compared.length === 0) throw userError('compare.noOverlap')

  const pairs = pairCells(surveys[0]!.cells, surveys[1]!.cells)
  const pairedCells = pairs.rssi.length
  const paired = pairedCells < LEAST_PAIRS ? null : fitDifferences(pairs, after, stepOf(progress, 0, 0.2))
  const probes = [before, after].map((model) => new NetworkProbe(model, AS_SURVEYED))
  const [changeDb, sdDb] = [
    new Float32Array(targets.east.length).fill(NaN),
    new Float32Array(targets.east.length).fill(NaN),
  ]
  const verdict = new Int8Array(changeDb.length)
  compared.forEach((pixel, done) => {
    if (done % 32 === 0) progress(0.2 + (0.8 * done) / compared.length)
    const [eastM, northM] = [targets.east[pixel]!, targets.north[pixel]!]
    const [was, is] = probes.map((probe, side) => {
      probe.moveTo(eastM, northM)
      const links = probe.links()
      const { placed, summary } = [before, after][side]!
      return links[strongestOf(links, (member) => summary.stations[placed[member]!]!.packets === 0)]!
        .levelField
    })
    let [change, variance] = [is!.mean - was!.mean, doubtOf(was!) + doubtOf(is!)]
    paired?.moveTo(eastM, northM)
    const direct = paired?.estimate(0)
    // Where most of the difference is explained by pairs nearby, it is the better estimate whatever its doubt.
    if (direct && (doubtOf(direct) < variance || paired!.knownOf(0) > 0.5))
      [change, variance] = [direct.mean, doubtOf(direct)]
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
    before: before.summary.stations,
    after: after.summary.stations,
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

/** The differences get a trend about the busiest station, since a new antenna changes range and direction. */
function fitDifferences(pairs: Cells, { levels }: NetworkModel, progress: Progress): FieldProbe {
  const { position } = levels.stations.reduce((a, b) => (b.residual.length > a.residual.length ? b : a))
  const none = new Float64Array(pairs.rssi.length)
  const counts = { packets: none.map(() => 1), squares: none, heard: none, missed: none }
  const tally = {
    ...counts,
    position,
    place: Uint32Array.from(none.keys()),
    level: pairs.rssi,
    complete: false,
  }
  return new FieldProbe(fitLevels(pairs, [tally], EFFORTS.full, progress, 0), EFFORTS.full.neighbours)
}
