import type { NamedFile } from '../../../common/bridge/call'
import { insideTest, labelPoint, type Polygon, type Vertex } from '../../../common/geo/polygons'
import { rangeOf, roundTo } from '../../../common/maths/statistics'
import { userError } from '../../../common/messages/UserError'
import { walkXml, type XmlVisitor } from '../import/decode/xml'
import type { Shape } from './geoJsonShapes'
import type { Tags } from './makeBuilding'

const PLATEAU_CREDIT = '3D都市モデル（Project PLATEAU）国土交通省'
/** Systems that give latitude, then longitude: JGD2011 with and without heights, JGD2000 and WGS84. */
const IN_DEGREES = /EPSG\D.*\b(6697|6668|6667|4612|4326|4979)$/i
/** Where a footprint may be, best first. */
const OUTLINES = ['lod0FootPrint', 'lod0RoofEdge', 'lod1Solid', 'GroundSurface']
const LEVEL_M = 0.01
const MEMBER_END = 'cityObjectMember>'

type Corner = [lon: number, lat: number, heightM: number]

/** A `Building` or a `BuildingPart`. */
interface Structure {
  depth: number
  tags: Tags
  /** Polygons, by the element of `OUTLINES` that holds them. */
  surfaces: Partial<Record<string, Corner[][][]>>
  parts: Shape[]
}

export function isCityGml(bytes: Uint8Array): boolean {
  const head = new TextDecoder().decode(bytes.subarray(0, 8000)).trimStart()
  return head.startsWith('<') && /<(\w+:)?CityModel[\s>]/.test(head)
}

/** The buildings of a CityGML file. It is decoded one city object at a time, so it may be longer than any string. */
export function cityGmlShapes({ name, bytes }: NamedFile): { shapes: Shape[]; credit: string } {
  const file = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length)
  if (!/<\/(\w+:)?CityModel\s*>/.test(file.subarray(-2000).toString()))
    throw userError('buildings.cutShort', { name })
  const shapes: Shape[] = []
  const open: Structure[] = []
  let depth = 0
  let system = ''
  let outline: string | null = null
  let dimensions = 3
  let ring: number[] = []

  const visitor: XmlVisitor = {
    open(element, { srsName, srsDimension }) {
      depth++
      system = srsName ?? system
      if (element === 'Building' || element === 'BuildingPart')
        open.push({ depth, tags: {}, surfaces: {}, parts: [] })
      else if (OUTLINES.includes(element)) outline = element
      else if (element === 'LinearRing') ring = []
      else if (element === 'posList' || element === 'pos') dimensions = Number(srsDimension) === 2 ? 2 : 3
      else if (element === 'Polygon' && outline && open.length > 0)
        (open.at(-1)!.surfaces[outline] ??= []).push([])
    },
    close(element, text) {
      const structure = open.at(-1)
      const level = depth--
      if (element === outline) outline = null
      if (!structure) return
      if (level === structure.depth) {
        if (!IN_DEGREES.test(system)) throw userError('buildings.cityGmlSystem', { name })
        open.pop()
        ;(open.at(-1)?.parts ?? shapes).push(...shapesOfStructure(structure))
      } else if (
        level === structure.depth + 1 &&
        ['name', 'measuredHeight', 'storeysAboveGround'].includes(element)
      ) {
        structure.tags[element] ??= text.trim()
      } else if (outline && (element === 'posList' || element === 'pos')) {
        ring = ring.concat(text.trim().split(/\s+/).map(Number))
      } else if (outline && element === 'LinearRing') {
        structure.surfaces[outline]?.at(-1)?.push(cornersOf(ring, dimensions))
      }
    },
  }
  for (let start = 0; start < file.length;) {
    const found = file.indexOf(MEMBER_END, start)
    const end = found < 0 ? file.length : found + MEMBER_END.length
    const piece = file.subarray(start, end)
    // Textures can fill most of a file, and lie outside every city object.
    walkXml((piece.includes('Building') ? piece : piece.subarray(0, 100_000)).toString(), visitor)
    start = end
  }
  if (shapes.length === 0) throw userError('buildings.noCityBuildings', { name })
  return { shapes, credit: system.endsWith('6697') ? PLATEAU_CREDIT : '' }
}

/** A list that ends within a corner gives NaN, which the building's schema then refuses. */
function cornersOf(numbers: number[], dimensions: number): Corner[] {
  if (numbers.length % dimensions !== 0) return [[NaN, NaN, NaN]]
  return Array.from({ length: numbers.length / dimensions }, (_, corner) => {
    const [lat, lon, heightM = 0] = numbers.slice(corner * dimensions, (corner + 1) * dimensions)
    return [lon!, lat!, heightM]
  })
}

/** Its own shape, and those of its parts that stand outside it. One with no outline at all counts as broken. */
function shapesOfStructure({ tags, surfaces, parts }: Structure): Shape[] {
  const [baseM, roofM] = rangeOf((surfaces.lod1Solid ?? []).flat(2).map((corner) => corner[2]))
  const floors = surfaces.lod1Solid?.filter((face) =>
    face.flat().every((corner) => corner[2] < baseM + LEVEL_M),
  )
  const polygons = (
    OUTLINES.map((each) => (each === 'lod1Solid' ? floors : surfaces[each])).find((each) => each?.length) ??
    []
  ).map((rings) => rings.map((corners) => corners.map(([lon, lat]): Vertex => [lon, lat])))
  // PLATEAU writes -9999 for an unknown height, and 9999 for unknown storeys, which `makeBuilding` ignores.
  const height = [Number(tags.measuredHeight), roundTo(roofM - baseM, 2)].find((metres) => metres > 0)
  const own = { polygons, tags: { name: tags.name, height, 'building:levels': tags.storeysAboveGround } }
  const holds = insideTest(polygons)
  const apart = parts
    .filter(
      (part) =>
        (part.polygons as Polygon[]).flat(2).length > 0 && !holds(...labelPoint(part.polygons as Polygon[])),
    )
    .map((part) => ({ ...part, tags: { ...part.tags, name: part.tags.name ?? tags.name } }))
  return polygons.length === 0 && apart.length > 0 ? apart : [own, ...apart]
}
