import { inPolygon, type Vertex } from '../../../common/geo/polygons'
import { walkXml } from '../import/decode/xml'
import type { Shape } from './geoJsonShapes'
import type { Tags } from './makeBuilding'

/** A corner is a node's id, or its position where Overpass wrote that in place (`out geom`). */
type Line = (string | Vertex)[]

interface Element {
  tags: Tags
  line: Line
  members: { way: string; role: string; line: Line }[]
}

/** The closed ways and multipolygon relations of an OpenStreetMap XML file that are tagged as buildings. */
export function osmShapes(xml: string): Shape[] {
  const nodes = new Map<string, Vertex>()
  const ways = new Map<string, Element>()
  const relations: Element[] = []
  let element: Element | null = null
  walkXml(xml, {
    open(name, { id = '', ref = '', lat, lon, k, v, type, role, action }) {
      const position: Vertex | null = lat && lon ? [Number(lon), Number(lat)] : null
      if (name === 'node' && position) nodes.set(id, position)
      else if ((name === 'way' || name === 'relation') && action !== 'delete') {
        element = { tags: {}, line: [], members: [] }
        if (name === 'way') ways.set(id, element)
        else relations.push(element)
      } else if (!element) return
      else if (name === 'tag' && k) element.tags[k] = v
      else if (name === 'nd') (element.members.at(-1) ?? element).line.push(position ?? ref)
      else if (name === 'member' && type === 'way')
        element.members.push({ way: ref, role: role || 'outer', line: [] })
    },
    close(name) {
      if (name === 'way' || name === 'relation') element = null
    },
  })

  // A node that the extract left out becomes NaN, which the building's schema then refuses.
  const locate = (line: Line) =>
    line.map((corner): Vertex => (typeof corner === 'string' ? (nodes.get(corner) ?? [NaN, NaN]) : corner))
  function outlineOf({ line, members }: Element): Vertex[][][] {
    if (members.length === 0) return joinRings([locate(line)]).map((ring) => [ring])
    const ringsOf = (role: 'outer' | 'inner') =>
      joinRings(
        members
          .filter((member) => member.role === role)
          .map((member) => locate(member.line.length > 0 ? member.line : (ways.get(member.way)?.line ?? []))),
      )
    const holes = ringsOf('inner')
    return ringsOf('outer').map((outer) => [
      outer,
      ...holes.filter((hole) => inPolygon([outer], ...hole[0]!)),
    ])
  }
  return [...ways.values(), ...relations]
    .filter(({ tags }) => tags.building !== undefined)
    .map((building) => ({ polygons: outlineOf(building), tags: building.tags }))
}

/** Joins lines end to end, in either direction, and keeps those that close. */
function joinRings(lines: Vertex[][]): Vertex[][] {
  const same = (a?: Vertex, b?: Vertex) => a?.[0] === b?.[0] && a?.[1] === b?.[1]
  const loose = lines.filter((line) => line.length > 1)
  const rings: Vertex[][] = []
  for (let ring = loose.pop(); ring; ring = loose.pop()) {
    const end = ring.at(-1)
    const next = loose.findIndex((line) => same(line[0], end) || same(line.at(-1), end))
    if (same(ring[0], end)) rings.push(ring)
    else if (next >= 0) {
      const [line = []] = loose.splice(next, 1)
      loose.push(ring.concat((same(line[0], end) ? line : line.toReversed()).slice(1)))
    }
  }
  return rings
}
