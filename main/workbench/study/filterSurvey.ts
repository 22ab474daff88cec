import { formatDistance } from '../../../common/format'
import { pick, quantile } from '../../../common/maths/statistics'
import { notice } from '../../../common/messages/Notice'
import { makeFinding, type Finding } from '../../../common/results/Finding'
import type { SurveyFilter } from '../../../common/stored/surveys'
import { rowsWhere, selectRows, type Losses, type Packets } from '../../../common/survey/Packets'
import type { Survey } from '../../../common/survey/Survey'
import { findBadFixes } from '../../analysis/checks/badFixes'
import { blurM, findAirborne, findBlurred, roundingM } from '../../analysis/checks/falsePlaces'

/** A survey without what its filter leaves out. `indices` are the places its packets had before. */
export interface FilteredSurvey extends Survey {
  id: string
  indices: Uint32Array
  findings: Finding[]
  /** What becomes of the packets that are no measurements. */
  doubtful: 'setAside' | 'kept' | 'unchecked'
}

/** Rows that are no measurements, and the figures that their message gives. */
export interface Doubt {
  kind: 'jump' | 'frozen-position' | 'airborne' | 'coarse-position' | 'plateau' | 'impossible'
  rows: number[]
  facts?: { dbm?: string; height?: string; step?: string }
}

/** A packet whose time or HDOP is unknown passes that test. */
export function filterSurvey(
  id: string,
  survey: Survey,
  filter: SurveyFilter,
  checkFixes = true,
): FilteredSurvey {
  const { packets, losses } = survey
  const [fromMs, toMs] = [filter.fromMs ?? -Infinity, filter.toMs ?? Infinity]
  const maxHdop = filter.maxHdop ?? Infinity
  const passes = ({ timeMs, hdop }: Losses, row: number) => {
    const time = timeMs?.[row] ?? NaN
    return !(time < fromMs || time > toMs || (hdop?.[row] ?? NaN) > maxHdop)
  }
  const doubts = checkFixes ? doubtsOf(packets) : []
  const doubted = filter.keepDoubtful ? [] : doubts.flatMap(({ rows }) => rows)
  const excluded = new Set([...filter.excludedPackets, ...doubted])
  const indices = rowsWhere(packets.lat.length, (row) => passes(packets, row) && !excluded.has(row))
  const doubtful = !checkFixes ? 'unchecked' : filter.keepDoubtful ? 'kept' : 'setAside'
  const findings = doubts.flatMap((doubt) =>
    doubtFindings(
      { id, name: survey.name, packets, doubtful },
      { ...doubt, rows: doubt.rows.filter((row) => passes(packets, row)) },
    ),
  )
  const stepM = checkFixes ? roundingM(packets) : 0
  if (stepM > 0) {
    const message = notice('check.rounded', { name: survey.name, step: roughly(stepM) })
    findings.push(makeFinding('coarse-position', null, packets, message))
  }
  const isPlaced = placedTest(survey, doubted)
  return {
    ...survey,
    id,
    indices,
    packets: indices.length === packets.lat.length ? packets : selectRows(packets, indices),
    losses:
      losses &&
      selectRows(
        losses,
        rowsWhere(losses.lat.length, (row) => passes(losses, row) && isPlaced(row)),
      ),
    findings,
    doubtful,
  }
}

/** A packet that was lost meanwhile was put at the same wrong place as some rows, or on the way to it. */
export function placedTest(
  { packets, losses }: Pick<Survey, 'packets' | 'losses'>,
  rows: number[],
  indices?: Uint32Array,
): (loss: number) => boolean {
  if (!losses || rows.length === 0) return () => true
  const places = new Set(rows.map((row) => `${packets.lat[row]},${packets.lon[row]}`))
  const wrong = new Set<number | undefined>(rows.map((row) => indices?.[row] ?? row))
  return (loss) =>
    !places.has(`${losses.lat[loss]},${losses.lon[loss]}`) &&
    !wrong.has(losses.before?.[loss]) &&
    !wrong.has(losses.after?.[loss])
}

export const roughly = (metres: number) => formatDistance(Number(metres.toPrecision(2)))

/** The finding of a doubt, unless it has no rows. */
export function doubtFindings(
  { id, name, packets, doubtful }: Pick<FilteredSurvey, 'id' | 'name' | 'packets' | 'doubtful'>,
  { kind, rows, facts }: Doubt,
  station: string | null = null,
): Finding[] {
  if (rows.length === 0) return []
  const handled = doubtful === 'setAside'
  const outcome = notice(handled ? 'check.setAside' : 'check.kept')
  const message = notice(`check.${kind}`, {
    packets: rows.length,
    name,
    outcome,
    dbm: '',
    height: '',
    step: '',
    ...facts,
  })
  const remedy = { kind: 'keepDoubtful', survey: id, keep: handled } as const
  return [makeFinding(kind, station, packets, message, { rows, handled, remedy })]
}

const checked = new WeakMap<Packets, Doubt[]>()

function doubtsOf(packets: Packets): Doubt[] {
  return checked.get(packets) ?? checked.set(packets, findDoubts(packets)).get(packets)!
}

/** Those that show in positions alone, whichever station heard the packets. */
function findDoubts(packets: Packets): Doubt[] {
  const { lat, lon, altitudeM } = packets
  const [blurred, airborne] = [findBlurred(packets), findAirborne(packets)]
  // A blurred position stands still and then leaps, and a flight is faster than a walk.
  const explained = new Set([...blurred, ...airborne])
  const { jump, frozen } = findBadFixes(packets)
  const doubts: Doubt[] = [
    { kind: 'jump', rows: jump.filter((row) => !explained.has(row)) },
    { kind: 'frozen-position', rows: frozen.filter((row) => !explained.has(row)) },
  ]
  if (blurred.length > 0) {
    const middle = blurred[blurred.length >> 1]!
    doubts.push({
      kind: 'coarse-position',
      rows: blurred,
      facts: { step: roughly(blurM(lat[middle]!, lon[middle]!)) },
    })
  }
  if (altitudeM && airborne.length > 0) {
    const ground = altitudeM.filter((metres, row) => !Number.isNaN(metres) && !explained.has(row))
    const heightM = quantile(pick(altitudeM, airborne), 0.5) - quantile(ground, 0.5)
    doubts.push({ kind: 'airborne', rows: airborne, facts: { height: roughly(heightM) } })
  }
  return doubts
}
