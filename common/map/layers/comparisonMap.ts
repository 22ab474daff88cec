import { divergingScale } from '../../colour/scales'
import { areasFrom } from '../../geo/contourLines'
import { distanceM } from '../../geo/LocalFrame'
import { notice } from '../../messages/Notice'
import { describeComparison, type Comparison } from '../../results/Comparison'
import { decibelReadout, type MapDescription } from '../MapDescription'
import { placeMarks } from '../placeMaps'

/** A station that stands farther than this from where it stood is marked in both places. Two estimates of one place differ by more. */
const MOVED_M = 5

/** The change between two surveys, outlined where it exceeds its uncertainty. */
export function comparisonMap(comparison: Comparison): MapDescription {
  const { grid, changeDb, sdDb, verdict, before, after } = comparison
  const { origin } = grid
  const outlined = (sign: number) =>
    areasFrom(
      grid,
      Array.from(verdict, (each) => Number(each === sign)),
      0.5,
    )
  const [better, worse] = [outlined(1), outlined(-1)]
  const moved = after.flatMap(({ name, position, estimated }) =>
    position &&
    !estimated &&
    !before.some((was) => was.position && distanceM(was.position, position) <= MOVED_M)
      ? { ...position, name }
      : [],
  )
  const readouts = [
    decibelReadout(notice('compare.change'), changeDb),
    decibelReadout(notice('map.layer.sd'), sdDb),
  ]
  const [caption, more] = describeComparison(comparison)
  return {
    title: notice('compare.title'),
    caption: notice('network.caption.and', { caption: caption!, more: more! }),
    origin,
    network: before.length > 1,
    marks: [
      { kind: 'raster', grid, values: changeDb, readouts },
      { kind: 'polygons', polygons: better, label: notice('compare.better') },
      { kind: 'polygons', polygons: worse },
      { kind: 'polygons', polygons: worse, label: notice('compare.worse'), fill: 'hatch', printOnly: true },
      ...(moved.length > 0 ? placeMarks(moved, origin, notice('compare.moved')).slice(0, 1) : []),
    ],
    legend: { title: notice('compare.legend'), scale: divergingScale(changeDb) },
    namedReadouts: [
      {
        label: notice('compare.verdict'),
        grid,
        values: changeDb.map((change, pixel) => (Number.isNaN(change) ? NaN : verdict[pixel]! + 1)),
        names: [notice('compare.worse'), notice('compare.unsure'), notice('compare.better')],
      },
    ],
  }
}
