import { formatDistance, formatNumber } from '../format'
import type { Positions } from '../geo/LatLon'
import { notice, type Notice } from '../messages/Notice'
import type { Level } from '../stored/model'
import { selectRows, thinnedRows } from '../survey/Packets'
import type { ModelSummary } from './ModelSummary'
import { scoredMethods, type Validation } from './Validation'

export type FindingKind =
  | 'noise-floor'
  | 'jump'
  | 'frozen-position'
  | 'station-doubtful'
  | 'station-moved'
  | 'offset'
  | 'heard-only'
  | 'plateau'
  | 'impossible'
  | 'airborne'
  | 'two-sources'
  | 'coarse-position'

/** A change to the project that the window offers in one click. */
export type Remedy =
  | { kind: 'level'; level: Level }
  | { kind: 'keepDoubtful'; survey: string; keep: boolean }
  | { kind: 'estimateStation' }
  | { kind: 'placeStation' }
  | { kind: 'offset'; survey: string; sender: string; db: number }

/** Something in a survey that would mislead a map. */
export interface Finding {
  kind: FindingKind
  /** The station's name. Null where it concerns every station of a survey. */
  station: string | null
  packets: number
  message: Notice
  /** Kagemap has already allowed for it. */
  handled: boolean
  /** Those packets, or an even share of very many. */
  places: Positions
  remedy: Remedy | null
}

const MOST_PLACES = 2000

/** A finding about some `rows` of packets, or about them all. */
export function makeFinding(
  kind: FindingKind,
  station: string | null,
  { lat, lon }: Positions,
  message: Notice,
  {
    rows,
    handled = false,
    remedy = null,
  }: Partial<Pick<Finding, 'handled' | 'remedy'>> & { rows?: ArrayLike<number> } = {},
): Finding {
  const packets = rows?.length ?? lat.length
  const shown = thinnedRows(packets, MOST_PLACES).map((at) => rows?.[at] ?? at)
  return { kind, station, packets, places: selectRows({ lat, lon }, shown), message, handled, remedy }
}

/** The message, with the station's name where there are several. */
export function describeFinding(
  { station, message }: Pick<Finding, 'station' | 'message'>,
  several: boolean,
): Notice {
  return several && station ? notice('check.about', { station, message }) : message
}

/** How far to trust a model's map, in one sentence: from a validation of it, or else from its own trial. */
export function describeTrust(summary: ModelSummary, validation: Validation | null = null): Notice {
  const scored = validation && scoredMethods(validation).find(({ method }) => method === summary.method)
  const holdOut = scored ? { rmse: scored.rmse, gapM: validation.blockM } : summary.holdOut
  if (!holdOut) return notice('check.trustUnknown')
  return notice('check.trust', {
    rmse: formatNumber(holdOut.rmse, holdOut.rmse < 3 ? 1 : 0),
    distance: formatDistance(holdOut.gapM / 2),
  })
}
