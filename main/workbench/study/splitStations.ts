import type { LatLon } from '../../../common/geo/LatLon'
import { distanceM } from '../../../common/geo/LocalFrame'
import { pick, rangeOf } from '../../../common/maths/statistics'
import type { SurveyEntry } from '../../../common/stored/surveys'
import { rowsWhere, selectRows, type Losses } from '../../../common/survey/Packets'
import { SAME_STATION_M } from '../../../common/survey/Survey'
import { isWithinReach } from '../../analysis/cells/placePackets'
import type { FilteredSurvey } from './filterSurvey'

/** A gateway's own GNSS wanders, so only a longer move than this counts as one. */
const MOVED_M = 2 * SAME_STATION_M
/** Fewer packets than this at another position are a glitch of that GNSS. */
const LEAST_MOVED_PACKETS = 10

/** What one survey holds of one station. */
export interface StationPart extends FilteredSurvey {
  offsets: SurveyEntry['offsets']
}

/** Some rows of a survey's packets, with some of its losses or else all. */
export function rowsOf<Part extends FilteredSurvey>(
  part: Part,
  rows: Uint32Array,
  lossRows?: Uint32Array,
): Part {
  const { packets, losses, indices } = part
  return {
    ...part,
    packets: selectRows(packets, rows),
    losses: losses && lossRows ? selectRows(losses, lossRows) : losses,
    indices: rows.map((row) => indices[row]!),
  }
}

function rowsByValue(column: ArrayLike<number>, values: number): Uint32Array[] {
  const rows = Array.from({ length: values }, (): number[] => [])
  for (let row = 0; row < column.length; row++) rows[column[row]!]?.push(row)
  return rows.map((each) => Uint32Array.from(each))
}

/** A derived loss goes when a packet beside it is left out, since that packet gave it its place. */
function anchoredLosses({ losses, indices }: FilteredSurvey): Losses | null {
  if (!losses?.before) return losses
  const kept = new Set(indices)
  const isAnchored = (row: number) => kept.has(losses.before![row]!) && kept.has(losses.after![row]!)
  return selectRows(losses, rowsWhere(losses.lat.length, isAnchored))
}

/** A part for each station of a survey, with its `gateway` and `station` set. */
export function splitByStation(survey: FilteredSurvey, { stationName, offsets }: SurveyEntry): StationPart[] {
  const whole = { ...survey, losses: anchoredLosses(survey), offsets }
  if (stationName !== null) return [{ ...whole, gateway: stationName }]
  const { stations, packets, losses } = whole
  if (!stations) return [whole]
  const [rows, lossRows] = [packets, losses].map((table) =>
    rowsByValue(table?.station ?? [], stations.length),
  )
  const isUnnumbered = (own: Uint32Array) =>
    own.length > 0 && packets.seq !== undefined && own.every((row) => Number.isNaN(packets.seq![row]))
  return stations.map(({ name, position }, index) => ({
    ...rowsOf(whole, rows![index]!, lossRows![index]!),
    // Losses that belong to no station tell none of them what it missed.
    // Nor can a mesh node that sent no numbered packets know its losses.
    ...((!losses?.station || isUnnumbered(rows![index]!)) && { losses: null }),
    // But a packet that only a gap in the counter shows was missed by them all.
    ...(losses?.before && !losses.station && { losses }),
    gateway: name,
    station: position,
  }))
}

/** Surveys that name no station belong to the only one that is named, or else to one of their own. */
export function groupByGateway(parts: StationPart[]): Map<string, StationPart[]> {
  const names = new Set(parts.flatMap(({ gateway }) => gateway ?? []))
  const groups = new Map<string, StationPart[]>()
  for (const part of parts) {
    const name = part.gateway ?? (names.size === 1 ? [...names][0]! : '')
    if (!groups.has(name)) groups.set(name, [])
    groups.get(name)!.push(part)
  }
  return groups
}

/** A gateway's parts for each position that it stood at, in order of appearance. Usually there is one. */
export function splitAtMoves(parts: StationPart[]): StationPart[][] {
  // Surveys that name no gateway and disagree about its place are pooled, with a warning.
  if (!parts.some(({ packets, gateway }) => packets.stationLat || (gateway && parts.length > 1)))
    return [parts]
  const sites: { position: LatLon; packets: number }[] = []
  const siteOfRows = parts.map(({ packets, station }) => {
    const { lat, lon, stationLat, stationLon } = packets
    let last = { lat: NaN, lon: NaN, site: -1 }
    return Int32Array.from(lat, (_, row) => {
      const position = {
        lat: stationLat?.[row] ?? station?.lat ?? NaN,
        lon: stationLon?.[row] ?? station?.lon ?? NaN,
      }
      if (!Number.isNaN(position.lat) && (position.lat !== last.lat || position.lon !== last.lon)) {
        const known = sites.findIndex((site) => distanceM(site.position, position) <= MOVED_M)
        const possible = isWithinReach(
          { lat: lat.subarray(row, row + 1), lon: lon.subarray(row, row + 1) },
          position,
        )
        last = { ...position, site: known < 0 && possible ? sites.push({ position, packets: 0 }) - 1 : known }
      }
      if (last.site >= 0) sites[last.site]!.packets++
      return last.site
    })
  })
  const kept = [...sites.keys()].filter((site) => sites[site]!.packets >= LEAST_MOVED_PACKETS)
  if (kept.length === 0) return [parts]
  if (kept.length === 1) return [parts.map((part) => ({ ...part, station: sites[kept[0]!]!.position }))]

  // A row with no position of its own, or with a glitch, goes with the row before it.
  let current = kept[0]!
  const settled = siteOfRows.map((own) => own.map((site) => (current = kept.includes(site) ? site : current)))
  return kept.map((site) =>
    parts.flatMap((part, index) => {
      const rows = rowsWhere(part.indices.length, (row) => settled[index]![row] === site)
      // A derived loss is dated by the row before it, since its survey may have no times.
      const before = part.losses?.before
      const [from, to] = rangeOf(pick(before ? part.indices : (part.packets.timeMs ?? []), rows))
      const when = before ?? part.losses?.timeMs ?? []
      const lossRows = rowsWhere(when.length, (row) => when[row]! >= from && when[row]! <= to)
      return rows.length > 0 ? [{ ...rowsOf(part, rows, lossRows), station: sites[site]!.position }] : []
    }),
  )
}
