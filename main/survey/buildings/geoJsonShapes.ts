import { isRecord } from '../../../common/json'
import type { Tags } from './makeBuilding'

/** A possible building: unchecked MultiPolygon coordinates, and its tags. */
export interface Shape {
  polygons: unknown
  tags: Tags
}

/** Every polygon of a GeoJSON document, and the credit that the document asks for. */
export function geoJsonShapes(document: unknown): { shapes: Shape[]; credit: string } {
  const shapes: Shape[] = []
  const waiting: { node: unknown; tags: Tags }[] = [{ node: document, tags: {} }]
  for (const { node, tags } of waiting) {
    if (!isRecord(node)) continue
    const children = node.features ?? node.geometries
    if (Array.isArray(children)) for (const child of children) waiting.push({ node: child, tags })
    else if (node.type === 'Polygon') shapes.push({ polygons: [node.coordinates], tags })
    else if (node.type === 'MultiPolygon') shapes.push({ polygons: node.coordinates, tags })
    else if (isRecord(node.geometry)) {
      const properties = isRecord(node.properties) ? node.properties : {}
      // Some converters keep OpenStreetMap's tags one level down.
      waiting.push({
        node: node.geometry,
        tags: { ...properties, ...(isRecord(properties.tags) && properties.tags) },
      })
    }
  }
  const stated = isRecord(document) ? (document.attribution ?? document.copyright) : undefined
  return { shapes, credit: typeof stated === 'string' ? stated : '' }
}
