import type { LatLon } from '../geo/LatLon'
import { pointsOf, verticesOf } from '../geo/Points'
import { notice, type Notice } from '../messages/Notice'
import type { Cells, ShadowedCells } from '../results/Cells'
import type { SiteEstimate } from '../results/planning'
import type { MapDescription, Mark, PointsMark } from './MapDescription'

export type NamedPlace = LatLon & { name: string }

/** Symbols, with a name beside each. */
export function placeMarks(places: NamedPlace[], origin: LatLon, label: Notice | string, series = 1): Mark[] {
  const at = pointsOf(places, origin)
  const labels = verticesOf(at).map((vertex, index) => ({ text: places[index]!.name, at: vertex }))
  return [
    { kind: 'points', at, symbol: 'diamond', label, series },
    { kind: 'labels', labels, beside: true },
  ]
}

/** More names than this would hide the map. */
const MOST_NAMED_SITES = 12

/** A layer's map with the sites, told apart by shape. Among many, only the worst of the unserved are named. */
export function withVerdicts(map: MapDescription, sites: SiteEstimate[]): MapDescription {
  const [served, unserved] = [sites.filter((site) => site.served), sites.filter((site) => !site.served)]
  const worst = unserved.toSorted((a, b) => a.probability - b.probability).slice(0, MOST_NAMED_SITES)
  const named = sites.length > MOST_NAMED_SITES ? worst : sites
  const symbols = (some: SiteEstimate[], look: Partial<PointsMark>): Mark[] =>
    some.length > 0 ? [{ ...look, kind: 'points', at: pointsOf(some, map.origin) }] : []
  const labels = verticesOf(pointsOf(named, map.origin)).map((at, index) => ({
    text: named[index]!.name,
    at,
  }))
  return {
    ...map,
    caption: undefined,
    marks: [
      ...map.marks.filter(({ kind }) => kind !== 'points'),
      ...symbols(served, { symbol: 'diamond', hollow: true, series: 0, label: notice('plan.served') }),
      ...symbols(unserved, { symbol: 'square', label: notice('plan.unserved') }),
      { kind: 'labels', labels, beside: true, optional: named !== sites },
    ],
  }
}

/** A map with the proposed stations, numbered as in their table. */
export function withProposals(map: MapDescription, places: LatLon[]): MapDescription {
  if (places.length === 0) return map
  const [symbols, labels] = placeMarks(rankedPlaces({ places }), map.origin, notice('plan.proposed'), 2)
  return {
    ...map,
    marks: [...map.marks, { ...(symbols as PointsMark), symbol: 'cross', bold: true }, labels!],
  }
}

/** The suggested places, named by their rank. */
export function rankedPlaces({ places }: { places: LatLon[] }): NamedPlace[] {
  return places.map((place, index) => ({ ...place, name: String(index + 1) }))
}

/** A layer's map, with its own colours and fade, and some places in the stead of its dots. */
export function withPlaces(map: MapDescription, places: NamedPlace[], label: Notice): MapDescription {
  const marks = [
    ...map.marks.filter(({ kind }) => kind !== 'points'),
    ...placeMarks(places, map.origin, label),
  ]
  return { ...map, caption: undefined, marks }
}

/** The cells whose path to the station crosses a building, among all the cells. */
export function shadowsMap(shadowed: ShadowedCells, cells: Cells): MapDescription {
  return {
    title: notice('buildings.shadows'),
    caption: notice('buildings.shadowedCount', { cells: shadowed.east.length, of: shadowed.of }),
    origin: shadowed.origin,
    marks: [
      { kind: 'points', at: cells, label: notice('buildings.region.clear'), faint: true, printOnly: true },
      { kind: 'points', at: shadowed, label: notice('buildings.region.shadowed'), series: 1 },
    ],
  }
}
