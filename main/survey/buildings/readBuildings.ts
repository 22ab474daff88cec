import { OSM_CREDIT } from '../../../common/basemaps/providers'
import type { NamedFile } from '../../../common/bridge/call'
import { notice, type Notice } from '../../../common/messages/Notice'
import { userError } from '../../../common/messages/UserError'
import type { Building } from '../../../common/stored/planning'
import { decodeText } from '../import/decode/decodeText'
import { cityGmlShapes, isCityGml } from './cityGmlShapes'
import { geoJsonShapes } from './geoJsonShapes'
import { makeBuilding } from './makeBuilding'
import { osmShapes } from './osmShapes'

interface BuildingFile {
  buildings: Building[]
  buildingCredits: string[]
  warnings: Notice[]
}

/** Reads footprints from GeoJSON, OpenStreetMap XML or CityGML, told apart by content. */
export function readBuildings({ name, bytes }: NamedFile): BuildingFile {
  const { shapes, credit } = shapesOf(name, bytes)
  // In a general OpenStreetMap export, only some of the polygons are buildings.
  const tagged = shapes.some(({ tags }) => tags.building && tags.building !== 'no')
  const wanted = shapes.filter(
    ({ tags }) => tags.building !== 'no' && tags.location !== 'underground' && (!tagged || tags.building),
  )
  if (wanted.length === 0) throw userError('buildings.none', { name })

  const made = wanted.flatMap(({ polygons, tags }) => makeBuilding(polygons, tags) ?? [])
  if (made.length === 0) throw userError('buildings.badCoordinates', { name })
  const warnings: Notice[] = []
  if (made.length < wanted.length)
    warnings.push(notice('buildings.broken', { name, count: wanted.length - made.length }))
  if (wanted.length < shapes.length)
    warnings.push(notice('buildings.untagged', { name, count: shapes.length - wanted.length }))
  return {
    buildings: [...new Map(made.map((building) => [building.id, building])).values()],
    buildingCredits: /openstreetmap/i.test(credit) ? [OSM_CREDIT.text] : credit ? [credit.slice(0, 200)] : [],
    warnings,
  }
}

function shapesOf(name: string, bytes: Uint8Array): ReturnType<typeof geoJsonShapes> {
  if (isCityGml(bytes)) return cityGmlShapes({ name, bytes })
  let text: string
  try {
    text = decodeText(bytes).trimStart()
    if (!text.startsWith('<')) return geoJsonShapes(JSON.parse(text))
  } catch {
    throw userError('buildings.format', { name })
  }
  if (!/<osm[\s>]/.test(text.slice(0, 2000))) throw userError('buildings.format', { name })
  if (!/<\/osm>/.test(text.slice(-2000))) throw userError('buildings.cutShort', { name })
  return { shapes: osmShapes(text), credit: OSM_CREDIT.text }
}
